"""Lifts coloured seals and pen marks off the page, and leaves coloured print."""

import cv2
import numpy as np

from recognition.arrays import Image, Numbers, kernel, quantile, shrink, stretch_to
from recognition.preprocessing.light import paper_of

_LEAST_COLOUR = 22
_TALLER_THAN_PRINT = 2.7


def _channel_extremes(image: Image) -> tuple[Image, Image]:
    red, green, blue = cv2.split(image)
    return cv2.max(cv2.max(red, green), blue), cv2.min(cv2.min(red, green), blue)


def remove_stamps(image: Image, grey: Image, text_height: float) -> Image:
    """The grey page with its seals and signatures turned to paper; black text under them stays."""
    step = 2 ** max(int(np.log2(text_height / 3.3)), 0)
    small = shrink(image, step)
    height = text_height / step
    paper = stretch_to(paper_of(shrink(small, 2), 2.5 * height), small)
    lightest, darkest = _channel_extremes(cv2.divide(small, paper, scale=255))
    colour = cv2.subtract(lightest, darkest)
    inked = darkest < 200
    if not inked.any():
        return grey
    # Where the text itself has a tint, as in a photo, only a stronger colour counts.
    tint = quantile(colour[inked], 0.4)
    coloured = ((colour > _LEAST_COLOUR + 1.5 * tint) & (colour > 0.3 * (255 - darkest))).astype(np.uint8)
    result = grey
    for outline in cv2.findContours(
        cv2.dilate(coloured, kernel(height, height)), cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE
    )[0]:
        x, y, width, depth = cv2.boundingRect(outline)
        area = np.s_[y : y + depth, x : x + width]
        if depth > _TALLER_THAN_PRINT * height and not _is_print(coloured[area], height):
            full = np.s_[y * step : (y + depth) * step, x * step : (x + width) * step]
            result = grey.copy() if result is grey else result
            result[full] = _without_colour(image[full], paper[area], tint)
    return result


def _is_print(coloured: Image, height: float) -> bool:
    """Print is rows of pieces of about one height; a seal or a signature has a piece that towers or sprawls."""
    pieces: Numbers = cv2.connectedComponentsWithStats(coloured)[2][1:]
    heights, areas = pieces[:, cv2.CC_STAT_HEIGHT], pieces[:, cv2.CC_STAT_AREA]
    tall = heights > _TALLER_THAN_PRINT * height
    if not tall.any():
        rows = coloured.sum(axis=1)
        return bool(len(rows) < 6 * height or (rows < 0.08 * rows.max()).mean() > 0.25)
    solid = areas[tall] > 0.33 * heights[tall] * pieces[tall, cv2.CC_STAT_WIDTH]
    return bool(tall.sum() >= 3 and solid.mean() > 0.6 and heights[tall].max() < 0.4 * coloured.shape[1])


def _without_colour(patch: Image, small_paper: Image, tint: float) -> Image:
    paper = stretch_to(small_paper, patch)
    lightest, darkest = _channel_extremes(cv2.divide(patch, paper, scale=255))
    colour = np.maximum(lightest.astype(np.float32) - darkest - tint, 0)
    brightness = np.minimum(lightest * (1 + colour / 90), 255) / 255
    return np.asarray(brightness * cv2.cvtColor(paper, cv2.COLOR_RGB2GRAY), np.uint8)
