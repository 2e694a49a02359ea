"""Classifies single characters."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

import numpy as np

from recognition.arrays import Image, Numbers
from recognition.handwriting.alphabets import ALPHABETS, Alphabet, columns
from recognition.handwriting.ink import fit, ink_of
from recognition.handwriting.networks import SIDES, member, run, softmax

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


def chances_of(squares: Sequence[Image], alphabet: Alphabet, quickly: bool = False) -> Numbers:
    """For each square, the chance of each character. What is left of 1 is the chance that it is not one character.

    `quickly` asks only the smallest member of the committee.
    """
    own = columns(alphabet)
    if not squares:
        return np.zeros((0, len(ALPHABETS[alphabet])))
    scores = [run(member(side), np.stack(squares))[:, own] for side in (SIDES[:1] if quickly else SIDES)]
    return softmax(_SHARPNESS * np.array(scores, np.float64).mean(axis=0))[:, :-1]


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
