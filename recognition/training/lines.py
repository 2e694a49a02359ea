"""Draws labelled training lines, the way segmentation would cut them from a page."""

from itertools import accumulate
from pathlib import Path
from random import Random

import cv2
import numpy as np
from numpy.typing import NDArray

from recognition.classification.alphabet import BASELINE, CLASS_OF, LINE_HEIGHT
from recognition.segmentation.paragraphs import MARKER
from recognition.training import damage
from recognition.training.fonts import DRAWN_BODY_HEIGHT, Font, find_fonts
from recognition.training.texts import LANGUAGE_SHARES, TextSource

Picture = NDArray[np.uint8]
_CANVAS_HEIGHT = 128
_CANVAS_BASELINE = 78


def _paste(canvas: Picture, ink: Picture, left: int, top: int) -> None:
    y0, x0 = max(top, 0), max(left, 0)
    y1, x1 = min(top + ink.shape[0], canvas.shape[0]), min(left + ink.shape[1], canvas.shape[1])
    if y1 > y0 and x1 > x0:
        place = canvas[y0:y1, x0:x1]
        np.maximum(place, ink[y0 - top : y1 - top, x0 - left : x1 - left], out=place)


class LineSource:
    def __init__(self, texts: dict[str, str], font_folders: list[Path], seed: int) -> None:
        self.random = Random(seed)
        self.texts = TextSource(texts, self.random)
        self.fonts, shares = find_fonts(font_folders)
        self.font_odds = {
            language: list(
                accumulate(share * font.speaks(language) for font, share in zip(self.fonts, shares, strict=True))
            )
            for language in LANGUAGE_SHARES
        }

    def draw(self, width: int) -> tuple[Picture, str]:
        """A damaged line, bright on black, with its text."""
        random = self.random
        language = self.texts.language()
        font = self._font(language)
        words = self.texts.line(language) if random.random() < 0.93 else self.texts.cell(language)
        # Segmentation may take capitals and digits for lower case, or the reverse.
        tall = not any(character.islower() for character in "".join(words[:3]))
        zoom = random.uniform(0.64, 1.2) if tall else random.triangular(0.78, 1.36, 1.0)
        stretch = zoom * random.triangular(0.74, 1.22, 0.98)
        canvas = np.zeros((_CANVAS_HEIGHT, int(2 * width / stretch)), np.uint8)
        text = self._write(canvas, words, font, language)
        if random.random() < 0.012 and sum(map(str.isalpha, text)) > 9:
            # Upside-down text reads as nothing, which is how a page's orientation is found.
            canvas, text = np.roll(canvas[::-1, ::-1], 2 * _CANVAS_BASELINE - _CANVAS_HEIGHT - DRAWN_BODY_HEIGHT, 0), ""
        elif random.random() < 0.012:
            canvas, text = damage.ornament(canvas.shape, random), ""
        elif random.random() < 0.008:
            sideways = canvas[_CANVAS_BASELINE - 38 : _CANVAS_BASELINE + 14].T[:: random.choice([1, -1])]
            pieces = [np.roll(sideways, random.randrange(99), 0)[:_CANVAS_HEIGHT] for _ in range(random.randint(1, 8))]
            canvas, text = np.hstack(pieces)[:, :: random.choice([1, -1])].copy(), ""
        self._add_neighbours(canvas)
        ink = self._warp(canvas, width, zoom, stretch).astype(np.float32) / 255
        return damage.scan(damage.print_badly(damage.add_marks(ink, random), random), random), text

    def _font(self, language: str) -> Font:
        return self.random.choices(self.fonts, cum_weights=self.font_odds[language])[0]

    def _write(self, canvas: Picture, words: list[str], font: Font, language: str) -> str:
        random = self.random
        tracking = random.uniform(4, 20) if random.random() < 0.04 else random.triangular(-2, 2.5, 0)
        gap = random.choice([random.uniform(0.7, 1.2), random.uniform(0.9, 1.6), random.uniform(1, 3.2)])
        wobble = 1.6 if random.random() < 0.08 else 0.0
        x = random.uniform(4, 26)
        limit = canvas.shape[1] - 4 if random.random() < 0.96 else random.uniform(60, 220)
        written: list[str] = []
        for word in " ".join(words).split():
            if random.random() < 0.02:
                x += self._add_filler(canvas, int(x))
            if random.random() < 0.03:
                font = self._font(language)
            spaced = tracking if random.random() > 0.01 or len(word) < 4 else random.uniform(6, 20)
            letters = ""
            for character in word:
                if character not in font.characters or character not in CLASS_OF:
                    continue
                glyph = font.glyph(character)
                if x + glyph.advance > limit:
                    return " ".join([*written, letters]).strip()
                ink, rise = glyph.ink, 0
                if character.isdigit() and letters[-1:].isalpha() and random.random() < 0.3:
                    ink, rise = (
                        cv2.resize(ink, None, fx=0.68, fy=0.65, interpolation=cv2.INTER_AREA).astype(np.uint8),
                        -2,
                    )
                elif wobble:
                    ink, rise = (ink * random.uniform(0.55, 1)).astype(np.uint8), round(random.uniform(-wobble, wobble))
                _paste(
                    canvas, ink, round(x + glyph.left + random.uniform(-0.6, 0.6)), _CANVAS_BASELINE + glyph.top + rise
                )
                x += glyph.advance + spaced
                letters += character
            if letters:
                if MARKER.fullmatch(letters) and random.random() < 0.4:
                    x += random.uniform(0, 60)
                written.append(letters)
                x += min(max(font.glyph(" ").advance, 12) * gap, 60) + max(spaced, 0) * 1.3
        return " ".join(written)

    def _add_filler(self, canvas: Picture, x: int) -> int:
        """Something between words that is not print; returns its width."""
        random = self.random
        roll = random.random()
        if roll < 0.2:
            canvas[random.randint(0, 38) : random.randint(88, 128), x + 3 : x + random.randint(5, 8)] = 255
            return 18
        width = random.randint(50, 260)
        if roll < 0.7:
            _paste(canvas, damage.scribble(width, random), x, _CANVAS_BASELINE - 2 * BASELINE)
        if roll > 0.45:
            y = _CANVAS_BASELINE + random.randint(2, 8)
            canvas[y : y + random.randint(1, 3), x : x + width] = 255
        return width + 8

    def _add_neighbours(self, canvas: Picture) -> None:
        """The lines above and below, and print showing through from the back."""
        random = self.random
        line = canvas.copy()
        if random.random() < 0.6:
            pitch = random.randint(46, 64)
            for direction in (-1, 1):
                if random.random() < 0.8:
                    _paste(canvas, np.roll(line, random.randrange(line.shape[1]), 1), 0, direction * pitch)
        if random.random() < 0.06:
            back = cv2.blur(line[:, ::-1], (5, 5)) * random.uniform(0.1, 0.35)
            _paste(canvas, back.astype(np.uint8), 0, random.randint(-30, 30))

    def _warp(self, canvas: Picture, width: int, zoom: float, stretch: float) -> Picture:
        random = self.random
        slant = random.uniform(-0.25, 0.06) if random.random() < 0.06 else random.gauss(0, 0.02)
        slope = random.gauss(0, 1.5) / width
        baseline = 2 * BASELINE + random.gauss(0, 1.8)
        matrix = np.array([
            [stretch, slant, -slant * _CANVAS_BASELINE],
            [slope, zoom, baseline - zoom * _CANVAS_BASELINE - slope * width],
        ])  # fmt: skip
        return np.asarray(cv2.warpAffine(canvas, matrix, (2 * width, 2 * LINE_HEIGHT)), np.uint8)
