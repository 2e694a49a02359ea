"""Turns white print on a dark band, as in table headings, into ordinary print."""

import cv2
import numpy as np

from recognition.arrays import Image, kernel, quantile

_LEAST_LETTERS = 3


def restore_reversed(grey: Image, text_height: float) -> Image:
    step = max(int(text_height // 5), 1)
    small, height = grey[::step, ::step], text_height / step
    paper = quantile(small[::4, ::4], 0.7)
    dark = (small < 0.62 * paper).astype(np.uint8)
    # Only the solid margin of a band survives this; strokes and rules do not.
    solid = cv2.erode(dark, kernel(6 * height, 2))
    if not solid.any():
        return grey
    result = grey
    for outline in cv2.findContours(
        cv2.morphologyEx(dark, cv2.MORPH_OPEN, kernel(2, 2)), cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE
    )[0]:
        x, y, width, depth = cv2.boundingRect(outline)
        if width < 6 * height or not 1.4 * height < depth < 0.4 * len(small):
            continue
        inside = dark[y : y + depth, x : x + width]
        if cv2.contourArea(outline) < 0.75 * (width - 1) * (depth - 1) or not 0.55 < inside.mean() < 0.99:
            continue
        area = np.s_[y * step : (y + depth) * step, x * step : (x + width) * step]
        patch = grey[area]
        ground = quantile(patch, 0.4)
        even = np.abs(patch[patch < 0.62 * paper] - ground).mean() < 0.08 * paper
        if even and cv2.connectedComponents((patch > 0.75 * paper).astype(np.uint8))[0] > _LEAST_LETTERS:
            band = np.zeros_like(patch)
            cv2.fillConvexPoly(band, (cv2.convexHull(outline) - (x, y)) * step, 1)
            letters = np.clip((patch - ground) / max(paper - ground, 1), 0, 1) * cv2.erode(
                band, kernel(2 * step, 2 * step)
            )
            result = grey.copy() if result is grey else result
            result[area] = paper * (1 - letters)
    return result
