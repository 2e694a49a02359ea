"""What the character networks learn from: people's writing, fonts, pen strokes, and good and bad cuts."""

from itertools import chain
from pathlib import Path

import numpy as np

from recognition.handwriting.alphabets import CLASSES
from recognition.training.fonts import Font
from recognition.training.glyphs.crowding import cuts, in_boxes
from recognition.training.glyphs.samples import CAPITALS, DIGITS, Labelled, Mixture, Samples
from recognition.training.glyphs.shapes import joined, penned, picture, strokes, trace
from recognition.training.glyphs.typefaces import handwriting_fonts, print_fonts

_CHARACTERS = DIGITS + CAPITALS + CAPITALS.lower()


def _in_fonts(fonts: list[Font]) -> list[Labelled]:
    return [(font.glyph(letter).ink, letter) for font in fonts for letter in _CHARACTERS if letter in font.characters]


def mixture(digits: Samples, capitals: Samples, font_folders: list[Path]) -> Mixture:
    rng = np.random.default_rng(0)
    scripts = _in_fonts(handwriting_fonts(font_folders))
    traced = [(trace(ink), letter) for ink, letter in scripts] * 6
    for people in (digits, capitals):
        chosen = people[rng.permutation(len(people.classes))[:8000]]
        traced += [(trace(ink), CLASSES[index]) for ink, index in zip(chosen.squares, chosen.classes, strict=True)]
    rewritten = [(picture(shape, rng), letter) for shape, letter in traced * 2]
    small = ((picture(joined(penned(letter, rng), rng), rng), letter) for letter in CAPITALS.lower() * 2500)
    large = [letter for letter in 2 * DIGITS + CAPITALS if letter in strokes()] * 1000
    return [
        (digits, 0.23),
        (capitals, 0.25),
        (Samples.of(_in_fonts(print_fonts(font_folders)[0])), 0.05),
        (Samples.of(scripts * 4 + rewritten), 0.1),
        (Samples.of(small), 0.13),
        (Samples.of((picture(penned(letter, rng), rng), letter) for letter in large), 0.08),
        (Samples.of(chain(cuts(digits, "digits", 9000, rng), cuts(capitals, "russian", 7000, rng))), 0.11),
        (Samples.of(chain(in_boxes(digits, 30_000, rng), in_boxes(capitals, 10_000, rng))), 0.05),
    ]
