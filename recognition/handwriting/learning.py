"""Learns to read a field whose values are a closed list, from a few examples of each."""

import io
import zipfile
import zlib
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Self

import numpy as np

from recognition.arrays import Image, Numbers
from recognition.handwriting.characters import Glyph
from recognition.handwriting.features import describe, distort
from recognition.handwriting.ink import ink_of, resize, trim
from recognition.handwriting.networks import fingerprint, softmax

_FORMAT = 1
_ENCODING = 2  # raise it whenever `describe` changes, so that stored classifiers are fitted again
_HEIGHT, _WIDEST = 48, 480  # of stored examples
_FOLDS = 5
_MOST_ROWS, _MOST_COPIES = 3000, 20
_RIDGE = 4.0


def as_example(image: Image) -> Image:
    ink = trim(ink_of(image))
    return resize(ink, min(ink.shape[1] * _HEIGHT / len(ink), _WIDEST), _HEIGHT) if ink.size else ink


def _encoder() -> str:
    return f"{_ENCODING}-{fingerprint()}"


def are_words(examples: Sequence[Image]) -> bool:
    return bool(np.median([ink.shape[1] for ink in examples]) > 1.6 * _HEIGHT)


def with_copies(examples: Sequence[Image]) -> list[Image]:
    """The examples, then round after round of their distorted copies."""
    rng = np.random.default_rng(0)
    rounds = min(_MOST_ROWS // len(examples), _MOST_COPIES)
    return [*examples, *(distort(ink, rng) for _ in range(rounds - 1) for ink in examples)]


def fit_weights(rows: Numbers, classes: Numbers, count: int) -> Numbers:
    """Ridge regression to each class. The last row is the bias."""
    targets, centre = np.eye(count, dtype=np.float32)[classes], rows.mean(axis=0)
    centred = rows - centre
    likeness = centred @ centred.T
    likeness[np.diag_indices_from(likeness)] += _RIDGE * np.trace(likeness) / len(likeness) + 1e-6
    weights = centred.T @ np.linalg.solve(likeness, targets - targets.mean(axis=0))
    return np.vstack([weights, targets.mean(axis=0) - centre @ weights])


def scores_of(rows: Numbers, weights: Numbers) -> Numbers:
    return np.asarray(rows @ weights[:-1] + weights[-1])


def _cross_validate(rows: Numbers, classes: Numbers, count: int) -> Numbers:
    """Each example's scores from a fit that saw neither it nor its copies."""
    folds = np.argsort(np.argsort(classes, kind="stable")) % _FOLDS
    owners = np.arange(len(rows)) % len(classes)
    scores = np.zeros((len(classes), count))
    for fold in np.unique(folds):
        kept = folds[owners] != fold
        weights = fit_weights(rows[kept], classes[owners[kept]], count)
        scores[folds == fold] = scores_of(rows[: len(classes)][folds == fold], weights)
    return scores


def _sharpness(scores: Numbers, classes: Numbers) -> float:
    """The factor that turns scores into honest chances. A few examples without an error do not prove certainty."""
    doubt = 1 / (len(classes) + 2)
    targets = np.eye(scores.shape[1])[classes] * (1 - doubt) + doubt / scores.shape[1]
    factors = np.geomspace(1, 30, 30).tolist()
    return float(max(factors, key=lambda factor: (targets * np.log(softmax(factor * scores))).sum()))


@dataclass(frozen=True, eq=False)
class FieldClassifier:
    """Made by `learn` or `from_bytes`."""

    labels: tuple[str, ...]
    accuracy: float  # cross-validated, from 0 to 1
    _weights: Numbers = field(repr=False)
    _examples: tuple[Image, ...] = field(repr=False)
    _classes: Numbers = field(repr=False)

    @classmethod
    def learn(cls, images: Iterable[Image], labels: Iterable[str]) -> Self:
        """Give 10 to 30 crops of each value. Raises ValueError, with the cause, if they cannot be learned from."""
        examples, given = [as_example(image) for image in images], [str(label) for label in labels]
        counts = Counter(given)
        if len(examples) != len(given):
            raise ValueError(f"There are {len(examples)} images but {len(given)} labels.")
        if len(examples) > _MOST_ROWS:
            raise ValueError(f"A field takes at most {_MOST_ROWS} examples; there are {len(examples)}.")
        if len(counts) < 2:
            raise ValueError("A field needs examples of at least two values.")
        if rare := [label for label, count in counts.items() if count < 2]:
            raise ValueError(f"Each value needs at least two examples; there is only one of {rare[0]!r}.")
        if blank := [index for index, ink in enumerate(examples) if not ink.size]:
            raise ValueError(f"Example {blank[0] + 1}, labelled {given[blank[0]]!r}, is blank.")
        values = tuple(counts)
        return cls._fit(values, tuple(examples), np.array([values.index(label) for label in given]))

    @classmethod
    def _fit(cls, labels: tuple[str, ...], examples: tuple[Image, ...], classes: Numbers) -> Self:
        rows = describe(with_copies(examples), are_words(examples))
        scores = _cross_validate(rows, classes, len(labels))
        weights = fit_weights(rows, np.resize(classes, len(rows)), len(labels)) * _sharpness(scores, classes)
        return cls(labels, float((scores.argmax(axis=1) == classes).mean()), weights, examples, classes)

    def classify(self, images: Iterable[Image]) -> list[Glyph]:
        inks = [as_example(image) for image in images]
        written = [ink for ink in inks if ink.size]
        scores = scores_of(describe(written, are_words(self._examples)), self._weights) if written else np.zeros((1, 1))
        chances = iter(softmax(scores))
        return [Glyph.likeliest(self.labels, next(chances)) if ink.size else Glyph.blank(self.labels) for ink in inks]

    def to_bytes(self) -> bytes:
        """An .npz file of plain arrays. It holds the examples too, so that a later release can fit it again."""
        stream = io.BytesIO()
        np.savez_compressed(
            stream,
            allow_pickle=False,
            format=_FORMAT,
            encoder=_encoder(),
            labels=np.array(self.labels),
            accuracy=self.accuracy,
            weights=self._weights,
            examples=np.hstack(self._examples),
            widths=[ink.shape[1] for ink in self._examples],
            classes=self._classes,
        )
        return stream.getvalue()

    @classmethod
    def from_bytes(cls, data: bytes) -> Self:
        """Raises ValueError for anything that `to_bytes` did not write."""
        try:
            with np.load(io.BytesIO(data)) as saved:
                if not (newer := int(saved["format"]) > _FORMAT):
                    labels, classes = tuple(saved["labels"].tolist()), saved["classes"]
                    examples = tuple(np.hsplit(saved["examples"], np.cumsum(saved["widths"])[:-1]))
                    stored = cls(labels, float(saved["accuracy"]), saved["weights"], examples, classes)
                    if not len(labels) == classes.max() + 1 > 1 or len(classes) != len(examples):
                        raise ValueError("the arrays do not match")
                    current = str(saved["encoder"]) == _encoder()
        except (ValueError, TypeError, KeyError, OSError, EOFError, zipfile.BadZipFile, zlib.error) as error:
            raise ValueError("This is not a stored field classifier, or it is damaged.") from error
        if newer:
            raise ValueError("This field classifier was stored by a newer release.")
        return stored if current else cls._fit(labels, examples, classes)
