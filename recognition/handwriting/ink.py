"""Turns a picture of writing into ink of one strength, and fits it to a network's input."""

import cv2
import numpy as np

from recognition.arrays import Image, kernel, quantile, shrink, stretch_to
from recognition.preprocessing.light import to_grey

SIDE = 32
MARGIN = 2
INKED = 70  # of 255: weaker ink is the blurred edge of a stroke
_FAINTEST = 24
_WORKING_HEIGHT = 400


def checked(image: Image) -> Image:
    image = np.asarray(image)
    if image.dtype != np.uint8 or not (image.ndim == 2 or (image.ndim == 3 and image.shape[2] == 3)):
        raise ValueError(f"An image must be a uint8 array, grey or RGB; this is {image.dtype} of shape {image.shape}.")
    return image


def _paper(small: Image) -> Image:
    """The paper under the writing. Closing alone would take the dark side of a slope of light for ink."""
    places = np.dstack([*np.indices(small.shape), np.ones(small.shape)]).reshape(-1, 3)
    values, clear = small.ravel(), np.ones(small.size, bool)
    for _ in range(4):
        slope = np.maximum(places @ np.linalg.lstsq(places[clear], values[clear])[0], 1)
        clear = values > 0.93 * slope - 2
    slope, reach = slope.reshape(small.shape), 0.7 * len(small)
    paper = cv2.morphologyEx((small / slope).astype(np.float32), cv2.MORPH_CLOSE, kernel(reach, reach)) * slope
    return np.asarray(paper.round().clip(0, small.max()), np.uint8)


def ink_of(image: Image) -> Image:
    """Writing bright on black, at full contrast, without shadows or dust. Blank paper gives all zeros."""
    if not checked(image).size:
        return np.zeros((1, 1), np.uint8)
    grey = shrink(to_grey(image), max(min(image.shape[:2]) / _WORKING_HEIGHT, 1))
    paper = stretch_to(_paper(shrink(grey, max(len(grey) / 48, 1))), grey)
    ink = cv2.divide(cv2.subtract(paper, grey), np.maximum(paper, 60), scale=255)
    grain = 2 * quantile(ink, 0.25)
    if int(cv2.blur(ink, (2, 2)).max()) < _FAINTEST + 1.5 * grain:
        return np.zeros_like(ink)
    split = cv2.threshold(ink, 0, 255, cv2.THRESH_OTSU)[0]
    peak = quantile(ink[ink > split], 0.85)
    floor = min(grain, 0.5 * peak)
    return _without_dust(np.clip((ink - np.float32(floor)) * (255 / (peak - floor)), 0, 255).astype(np.uint8))


def _without_dust(ink: Image) -> Image:
    """Small marks count only close to large ones, as the dots of Ё are."""
    count, labels, pieces, _ = cv2.connectedComponentsWithStats((ink > INKED).astype(np.uint8))
    if count <= 2:
        return ink
    areas = pieces[:, cv2.CC_STAT_AREA].copy()
    areas[0] = 0
    large = areas >= 0.12 * areas.max()
    size = pieces[large, 2:4].max(axis=1).clip(max=len(ink)).max()
    distance = cv2.distanceTransform((~large[labels]).astype(np.uint8), cv2.DIST_L2, 3)
    near = np.zeros(count, bool)
    near[labels[distance < 0.8 * size]] = True
    dust = ~near | (areas < min(0.004 * areas.max(), 0.002 * size**2))
    dust[0] = False
    return np.where(cv2.dilate(dust[labels].astype(np.uint8), kernel(3, 3)), 0, ink)


def trim(ink: Image) -> Image:
    """The ink without its margins; empty if there is none."""
    left, top, width, height = cv2.boundingRect((ink > INKED).astype(np.uint8))
    return ink[top : top + height, left : left + width]


def resize(ink: Image, width: float, height: float) -> Image:
    """The ink at a new size. Thin strokes fade as they shrink, so their strength is restored."""
    size = max(round(width), 1), max(round(height), 1)
    scaled = cv2.resize(ink, size, interpolation=cv2.INTER_AREA if size[1] < len(ink) else cv2.INTER_LINEAR)
    return cv2.convertScaleAbs(scaled, alpha=255 / max(int(scaled.max()), 1))


def fit(ink: Image) -> Image:
    """A character in the middle of a square, with its proportions kept."""
    square = np.zeros((SIDE, SIDE), np.uint8)
    ink = trim(ink)
    if ink.size:
        zoom = (SIDE - 2 * MARGIN) / max(ink.shape)
        ink = resize(ink, ink.shape[1] * zoom, ink.shape[0] * zoom)
        top, left = (SIDE - ink.shape[0]) // 2, (SIDE - ink.shape[1]) // 2
        square[top : top + ink.shape[0], left : left + ink.shape[1]] = ink
    return square
