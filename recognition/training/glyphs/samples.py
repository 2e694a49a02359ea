"""What the character networks learn from: people's writing, fonts, pen strokes and bad cuts."""

from dataclasses import dataclass
from pathlib import Path

import numpy as np
from numpy.random import Generator

from recognition.arrays import Image, Numbers
from recognition.handwriting.alphabets import ALPHABETS, BAD_CUT, CLASSES
from recognition.handwriting.ink import fit, trim
from recognition.training.fonts import Font
from recognition.training.glyphs.shapes import penned, picture, trace
from recognition.training.glyphs.typefaces import handwriting_fonts, print_fonts

DIGITS, CAPITALS = ALPHABETS["digits"], ALPHABETS["russian"]


@dataclass(frozen=True)
class Samples:
    squares: Image
    classes: Numbers

    @classmethod
    def of(cls, labelled: list[tuple[Image, str]]) -> "Samples":
        classes = [CLASSES.index(label.upper()) for _, label in labelled]
        return cls(np.stack([fit(ink) for ink, _ in labelled]), np.array(classes))

    def __getitem__(self, chosen: Numbers) -> "Samples":
        return Samples(self.squares[chosen], self.classes[chosen])


Mixture = list[tuple[Samples, float]]  # each source with its share of a batch


def training_split(file: Path) -> tuple[Samples, Numbers]:
    """A data set's training part, and which of it to set aside for validation: whole writers, where they are known."""
    with np.load(file) as data:
        samples = Samples.of(list(zip(data["train_images"], data["train_labels"], strict=True)))
        groups = data["train_groups"] if "train_groups" in data else np.arange(len(samples.classes))
    small = np.bincount(groups)[groups] <= 300
    return samples, small & (groups % (4 if not small.all() else 10) == 0)


def in_fonts(fonts: list[Font], characters: str) -> list[tuple[Image, str]]:
    return [(font.glyph(letter).ink, letter) for font in fonts for letter in characters if letter in font.characters]


def _bad_cuts(samples: Samples, label: str, count: int, rng: Generator) -> list[tuple[Image, str]]:
    cuts: list[tuple[Image, str]] = []
    while len(cuts) < count:
        first, second = (trim(samples.squares[index]) for index in rng.integers(len(samples.classes), size=2))
        width = first.shape[1]
        if rng.random() < 0.7:
            start = max(width + rng.integers(-3, 5), 3)
            both = np.zeros((32, max(start + second.shape[1], width)), np.uint8)
            for ink, left in ((first, 0), (second, start)):
                top = rng.integers(33 - len(ink))
                both[top : top + len(ink), left : left + ink.shape[1]] |= ink
            cuts.append((both, label))
        elif width >= 16:
            part = round(width * rng.uniform(0.35, 0.6))
            cuts.append((first[:, :part] if rng.random() < 0.5 else first[:, -part:], label))
    return cuts


def mixture(digits: Samples, capitals: Samples, font_folders: list[Path]) -> Mixture:
    rng = np.random.default_rng(0)
    characters = DIGITS + CAPITALS + CAPITALS.lower()
    scripts = in_fonts(handwriting_fonts(font_folders), characters)
    traced = [(trace(ink), letter) for ink, letter in scripts]
    traced += [(trace(digits.squares[index]), CLASSES[digits.classes[index]]) for index in range(1500)] * 2
    rewritten = [(picture(shape, rng), letter) for shape, letter in traced * 2]
    cursive = [(picture(penned(letter, rng), rng), letter) for letter in (2 * DIGITS + CAPITALS.lower()) * 300]
    bad = _bad_cuts(digits, BAD_CUT["digits"], 6000, rng) + _bad_cuts(capitals, BAD_CUT["russian"], 6000, rng)
    return [
        (digits, 0.36),
        (capitals, 0.33),
        (Samples.of(in_fonts(print_fonts(font_folders)[0], characters)), 0.08),
        (Samples.of(scripts * 2 + rewritten), 0.06),
        (Samples.of(cursive), 0.11),
        (Samples.of(bad), 0.06),
    ]
