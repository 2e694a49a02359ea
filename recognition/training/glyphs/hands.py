"""Writes words and numbers in a random hand."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np
from numpy.random import Generator

from recognition.handwriting.alphabets import CLASSES
from recognition.training.fonts import Font
from recognition.training.glyphs.samples import CAPITALS, DIGITS, Samples
from recognition.training.glyphs.shapes import Shape, bend, penned, strokes, trace

Script = dict[str, list[Shape]]
_BEGUN_FROM_THE_RIGHT = "абдосфя"


def _upright(shape: Shape, slant: float) -> Shape:
    return np.column_stack([shape[:, 0] - slant * shape[:, 1], shape[:, 1]]).astype(np.float32)


def _own_slant(shape: Shape) -> float:
    spread = np.cov(shape.T)
    return float(np.clip(spread[0, 1] / (spread[1, 1] + 1e-6), -0.6, 0.8))


def traced_people(samples: Samples, count: int) -> Script:
    script = defaultdict(list)
    for square, index in zip(samples.squares[:count], samples.classes, strict=False):
        shape = trace(square)
        script[CLASSES[index]].append(_upright(shape, 0.8 * _own_slant(shape)))
    return dict(script)


def traced_font(font: Font) -> Script:
    script = {letter: [trace(font.glyph(letter).ink)] for letter in DIGITS + CAPITALS if letter in font.characters}
    if "я" in font.characters:
        body = len(font.glyph("о").ink)
        for letter in CAPITALS.lower():
            script[letter] = [trace(font.glyph(letter).ink, -font.glyph(letter).top, body)]
    slant = 0.8 * _own_slant(script["О" if "О" in script else "0"][0]) if script else 0
    return {letter: [_upright(shapes[0], slant)] for letter, shapes in script.items()}


@dataclass(frozen=True)
class Hand:
    """One writer. A character comes from the first script that has it, and otherwise from the pen strokes."""

    scripts: list[Script]
    slant: float
    width: float
    spacing: float
    small: float  # the height of small letters, against that of digits
    reach: float  # of ascenders and descenders
    joining: float

    def _character(self, character: str, rng: Generator) -> Shape:
        ways = next((script[character] for script in self.scripts if character in script), None)
        if character.lower() in strokes() and (not ways or rng.random() < 0.25):
            shape = penned(character.lower(), rng)
        else:
            assert ways
            shape = ways[rng.integers(len(ways))]
        shape = bend(shape, rng, 0.045 if character.islower() else 0.028)
        if character.islower():
            body = shape[:, 1].clip(0, 1)
            shape[:, 1] = body + self.reach * (shape[:, 1] - body)
        size = (self.small if character.islower() else 1) * rng.lognormal(0, 0.09)
        wide = self.width * rng.lognormal(0, 0.1) * (1.2 if character.islower() else 1)
        return np.asarray(shape * np.array([size * wide, size], np.float32))

    def write(self, text: str, rng: Generator) -> Shape:
        parts: list[Shape] = []
        right, last, last_character = 0.0, np.zeros(2), " "
        for character in text:
            if character == " ":
                right, last_character = right + rng.uniform(0.2, 0.8), " "
                continue
            shape = self._character(character, rng)
            body = shape[(shape[:, 1] > -0.1) & (shape[:, 1] < self.small)] if character.islower() else shape
            body = body if len(body) else shape
            cursive = character.islower() and last_character.islower()
            gap = rng.normal(0.3 * self.spacing, 0.05) if cursive else rng.normal(self.spacing, 0.07)
            gap += 0.1 * (character in ".-" or last_character == ".")
            shift = np.array([right + gap - body[:, 0].min(), rng.normal(0, 0.04)], np.float32)
            shape, body = shape + shift, body + shift
            dragged = character.isdigit() and last_character.isdigit() and rng.random() < 0.08 * self.joining
            if dragged or (cursive and rng.random() < self.joining):
                entry = body[body[:, 0].argmin()] if character in _BEGUN_FROM_THE_RIGHT or self.scripts[1] else shape[0]
                parts.append(last + (entry - last) * np.linspace(0, 1, 50, dtype=np.float32)[:, None] ** (1, 1.4))
            parts.append(shape)
            last, last_character = body[body[:, 0].argmax()], character
            right = float(last[0])
        return _upright(np.vstack(parts), -self.slant)


class Hands:
    def __init__(self, digits: Samples, capitals: Samples, fonts: list[Font]) -> None:
        self.digits, self.capitals = traced_people(digits, 10_000), traced_people(capitals, 3000)
        scripts = [traced_font(font) for font in fonts]
        self.numerals = [{digit: script[digit] for digit in DIGITS} for script in scripts if "0" in script]
        self.letters = [{key: script[key] for key in script if key.isalpha()} for script in scripts if "я" in script]

    def choose(self, rng: Generator) -> Hand:
        digits = [{}, self.digits, self.numerals[rng.integers(len(self.numerals))]][rng.choice(3, p=(0.6, 0.32, 0.08))]
        letters = self.letters[rng.integers(len(self.letters))] if rng.random() < 0.3 else {}
        return Hand(
            [digits, letters, self.capitals],
            slant=rng.triangular(-0.15, 0.45, 0.95),
            width=rng.lognormal(-0.08, 0.2),
            spacing=rng.triangular(-0.02, 0.14, 0.45),
            small=rng.uniform(0.45, 0.85),
            reach=rng.uniform(0.6, 1.4),
            joining=rng.uniform(0.3, 1.4),
        )
