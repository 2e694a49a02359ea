"""Gaussian blur and binarisation, by threshold or by Canny edges."""

import cv2
import numpy as np

from recognition.arrays import Image, kernel, quantile, shrink, stretch_to
from recognition.settings import Settings

_FAINTEST_INK = 16
_STEP = 4


def _nearby_darkness(ink: Image, text_height: float) -> tuple[Image, float]:
    """How dark the strokes around each place are, at a quarter of the size; and on the page as a whole."""
    peaks = cv2.dilate(ink, np.ones((_STEP, _STEP), np.uint8))[_STEP // 2 :: _STEP, _STEP // 2 :: _STEP]
    if not peaks.size:
        return shrink(ink, _STEP), 0.0
    reach = 1.2 * text_height / _STEP
    nearby = cv2.blur(cv2.dilate(peaks, kernel(reach, reach)), (3, 3))
    split = cv2.threshold(nearby, 0, 255, cv2.THRESH_OTSU)[0]
    inked = nearby[nearby > split]
    return nearby, quantile(inked, 0.5) if inked.size else 0.0


def binarise(ink: Image, text_height: float, settings: Settings) -> Image:
    sigma = settings.blur * text_height
    if sigma > 0.3:
        side = int(4 * sigma) | 1
        ink = cv2.GaussianBlur(ink, (max(side, 3),) * 2, sigma)
    nearby, usual = _nearby_darkness(ink, text_height)
    floor = max(_FAINTEST_INK, 0.17 * usual, 4 * quantile(ink[::7, ::7], 0.6))
    if settings.binarisation == "canny":
        edges = cv2.Canny(ink, 2 * floor, 4 * floor)
        # Edges outline a stroke; closing fills it.
        filled = cv2.morphologyEx(edges, cv2.MORPH_CLOSE, kernel(text_height / 3, text_height / 3))
        return cv2.bitwise_and(filled, cv2.compare(ink, np.full_like(ink, max(floor, 0.3 * usual)), cv2.CMP_GT))
    level = np.maximum(nearby * settings.threshold, min(floor, 120)).astype(np.uint8)
    return cv2.compare(ink, stretch_to(level, ink), cv2.CMP_GT)
