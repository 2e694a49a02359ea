"""Labelled characters, and the data sets of people's writing."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from recognition.arrays import Image, Numbers
from recognition.handwriting.alphabets import ALPHABETS, CLASSES
from recognition.handwriting.ink import fit

DIGITS, CAPITALS = ALPHABETS["digits"], ALPHABETS["russian"]
Labelled = tuple[Image, str]  # ink, and its character


@dataclass(frozen=True)
class Samples:
    squares: Image
    classes: Numbers

    @classmethod
    def of(cls, labelled: Iterable[Labelled]) -> "Samples":
        squares, classes = zip(*((fit(ink), CLASSES.index(label.upper())) for ink, label in labelled), strict=True)
        return cls(np.stack(squares), np.array(classes))

    def __getitem__(self, chosen: Numbers) -> "Samples":
        return Samples(self.squares[chosen], self.classes[chosen])


Mixture = list[tuple[Samples, float]]  # each source with its share of a batch


def training_part(file: Path) -> Samples:
    with np.load(file) as data:
        return Samples.of(zip(data["train_images"], data["train_labels"], strict=True))
