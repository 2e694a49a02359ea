"""Classifies single characters."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import cv2
import numpy as np

from recognition.arrays import Image, Numbers
from recognition.handwriting.alphabets import ALPHABETS, CLASSES, Alphabet, columns
from recognition.handwriting.ink import SIDE, fit, ink_of
from recognition.handwriting.networks import SIDES, member, run, softmax

_SLANTS = (-0.15, 0.15)
_SHARPNESS = 1.3  # training on distorted samples and softened labels leaves the networks too modest


@dataclass(frozen=True, slots=True)
class Glyph:
    """A reading. Blank paper has the label "" and the probability 0."""

    label: str
    probability: float
    chances: dict[str, float]  # of every label; they add up to 1

    @classmethod
    def likeliest(cls, labels: Sequence[str], chances: Numbers) -> "Glyph":
        best = int(chances.argmax())
        return cls(labels[best], float(chances[best]), dict(zip(labels, chances.tolist(), strict=True)))

    @classmethod
    def blank(cls, labels: Sequence[str]) -> "Glyph":
        return cls("", 0.0, dict.fromkeys(labels, 1 / len(labels)))


def with_slants(squares: Sequence[Image]) -> Image:
    """The squares, then all of them leaning one way, then the other."""
    shears = (np.array([[1, slant, -slant * (SIDE - 1) / 2], [0, 1, 0]]) for slant in _SLANTS)
    return np.stack([*squares, *(cv2.warpAffine(one, shear, (SIDE, SIDE)) for shear in shears for one in squares)])


def chances_of(squares: Sequence[Image], alphabet: Alphabet, quickly: bool = False) -> Numbers:
    """For each square, the chance of each character. What is left of 1 is the chance that it is not one character.

    Every member looks at every slant; `quickly` is one look by the smallest.
    """
    own = columns(alphabet)
    if not squares:
        return np.zeros((0, len(ALPHABETS[alphabet])))
    views, sides = (np.stack(squares), SIDES[:1]) if quickly else (with_slants(squares), SIDES)
    scores = np.reshape([run(member(side), views) for side in sides], (-1, len(squares), len(CLASSES)))
    return softmax(_SHARPNESS * scores[..., own].mean(axis=0, dtype=np.float64))[:, :-1]


def as_glyph(chances: Numbers, alphabet: Alphabet) -> Glyph:
    # A scribble could be any character.
    return Glyph.likeliest(ALPHABETS[alphabet], chances + max(1 - chances.sum(), 0) / len(chances))


def classify(images: Iterable[Image], alphabet: Alphabet) -> list[Glyph]:
    """Read one character from each image: grey or RGB, dark on light, with any margins."""
    squares = [fit(ink_of(image)) for image in images]
    return [
        as_glyph(chances, alphabet) if square.any() else Glyph.blank(ALPHABETS[alphabet])
        for square, chances in zip(squares, chances_of(squares, alphabet), strict=True)
    ]
