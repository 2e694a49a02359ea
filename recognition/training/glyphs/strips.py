"""Draws strips of a blank filled in by hand, as a scanner leaves them."""

import cv2
import numpy as np
from numpy.random import Generator

from recognition.arrays import Image
from recognition.handwriting.alphabets import FIELD_HEIGHT
from recognition.training.fonts import DRAWN_BODY_HEIGHT, Font
from recognition.training.glyphs.hands import Hands
from recognition.training.glyphs.phrases import phrase
from recognition.training.glyphs.shapes import plot

WIDTH = 256
_SPELLING = str.maketrans("«»“”ё", '""""е', " ")


def _typeset(text: str, font: Font, body: float) -> Image:
    """Printed text, with its baseline at three quarters of the height."""
    glyphs = [font.glyph(character) for character in text]
    baseline = 3 * DRAWN_BODY_HEIGHT
    line = np.zeros((4 * DRAWN_BODY_HEIGHT, int(sum(glyph.advance for glyph in glyphs)) + 12), np.uint8)
    left = 4.0
    for glyph in glyphs:
        area = line[max(baseline + glyph.top, 0) :, max(round(left) + glyph.left, 0) :][: len(glyph.ink)]
        area[:, : glyph.ink.shape[1]] |= glyph.ink[: len(area), : area.shape[1]]
        left += glyph.advance
    zoom = body / DRAWN_BODY_HEIGHT
    return cv2.resize(line, None, fx=zoom, fy=zoom, interpolation=cv2.INTER_AREA)


def _paste(canvas: Image, ink: Image, left: float, top: float) -> None:
    x, y = round(left), round(top)
    ink = ink[max(-y, 0) :, max(-x, 0) :]
    area = canvas[max(y, 0) :, max(x, 0) :][: ink.shape[0], : ink.shape[1]]
    np.maximum(area, ink[: area.shape[0], : area.shape[1]], out=area)


def _scanned(ink: Image, rng: Generator) -> Image:
    sheet: Image = cv2.GaussianBlur(ink.astype(np.float32), (5, 5), rng.uniform(0.2, 0.9))
    sheet *= 255 / max(sheet.max(), 60)
    if rng.random() < 0.6:
        sheet += cv2.blur(rng.standard_normal(ink.shape, np.float32), (2, 2)) * rng.uniform(0, 30) * (0.4 + sheet / 200)
    if rng.random() < 0.25:
        sheet = (sheet - rng.uniform(25, 70)) * 5
    return np.asarray(np.clip(sheet * rng.uniform(0.85, 1.4), 0, 255), np.uint8)


class Strips:
    def __init__(self, hands: Hands, fonts: list[Font], shares: list[float], seed: int = 0) -> None:
        self.hands, self.fonts, self.shares = hands, fonts, np.cumsum(shares)[:-1]
        self.rng = np.random.default_rng(seed)

    def _clutter(self, canvas: Image, font: Font, body: float) -> None:
        """The edges of the neighbouring lines, and of stamps."""
        rng = self.rng
        if rng.random() < 0.25:
            ink = _typeset(" ".join(text for text, _ in phrase(rng)), font, body)
            baseline = rng.uniform(0, 5) if rng.random() < 0.5 else FIELD_HEIGHT + body * rng.uniform(0.7, 1.3)
            _paste(canvas, ink, rng.uniform(-30, WIDTH), baseline - 3 * body)
        for _ in range(rng.poisson(0.2)):
            x, radius = rng.integers(WIDTH), rng.integers(40, 400)
            centre = int(x + radius * rng.choice([-1, 1])), int(rng.integers(-60, 100))
            cv2.circle(canvas, centre, int(radius), int(rng.integers(60, 255)), int(rng.integers(1, 3)), cv2.LINE_AA)
        for _ in range(rng.poisson(0.7)):
            canvas[rng.integers(FIELD_HEIGHT), rng.integers(WIDTH)] = 255

    def draw(self) -> tuple[Image, str]:
        rng = self.rng
        hand, font = self.hands.choose(rng), self.fonts[np.searchsorted(self.shares, rng.random())]
        size = rng.triangular(14, 22, 30)
        body = min(size * rng.uniform(0.35, 0.75), 17)
        baseline = (FIELD_HEIGHT + size) / 2 + rng.uniform(-1, 1) * (34 - size) / 4
        rule = baseline + size * rng.triangular(-0.1, 0.1, 0.35)
        ruled, rule_width, tilt = rng.random() < 0.75, 1 + (rng.random() < 0.2), rng.normal(0, 0.025)
        printed = np.zeros((FIELD_HEIGHT, WIDTH), np.uint8)
        points, label, left = [np.zeros((0, 2))], "", rng.uniform(2, 20)
        for _ in range(3):
            for text, by_hand in phrase(rng):
                gap = size * rng.exponential(0.3) + 1
                if by_hand:
                    shape = hand.write(text, rng) * (size * rng.lognormal(0, 0.06))
                    xs = shape[:, 0] - shape[:, 0].min()
                    if left + (width := xs.max()) > WIDTH:
                        break
                    points.append(np.column_stack([xs + left, baseline - shape[:, 1] + tilt * (xs - width / 2)]))
                else:
                    if not font.characters.issuperset(text):
                        continue
                    ink = _typeset(text, font, body)
                    if left + (width := ink.shape[1] - 3) > WIDTH:
                        break
                    _paste(printed, ink, left, min(rule, 38) - 3 * body - rng.uniform(0, 3))
                if ruled and (by_hand or (text[0].isalnum() and rng.random() < 0.3)):
                    ends = [(round(x), round(rule + rng.normal(0, 0.5))) for x in (left - 3, left + width + gap)]
                    cv2.line(printed, ends[0], ends[1], int(rng.integers(130, 256)), rule_width, cv2.LINE_AA)
                left, label = left + width + gap, label + text
            left += rng.uniform(0, size)
            if left > WIDTH - 45:
                break
        self._clutter(printed, font, body)
        pressure = cv2.resize(rng.uniform(0.55, 1.1, (5, 32)).astype(np.float32), (WIDTH, FIELD_HEIGHT))
        pen = plot(np.vstack(points), (WIDTH, FIELD_HEIGHT), size * rng.triangular(0.04, 0.06, 0.125))
        ink = np.maximum(pen * pressure * rng.uniform(0.55, 1.2), printed * np.float32(rng.uniform(0.6, 1)))
        return _scanned(ink, rng), label.lower().translate(_SPELLING)
