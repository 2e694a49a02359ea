"""Finds the straight lines of tables, frames and blanks, and erases them."""

from dataclasses import dataclass

import cv2
import numpy as np

from recognition.arrays import Image, kernel, quantile, runs

_SHORTEST_STRETCH = 2.2  # of a rule that wavers or breaks; no letter has a stroke this long
_THICKEST = (6, 20, 60), (0.45, 0.55, 1.3)  # for a rule that runs unbroken for each length


@dataclass(frozen=True)
class Rules:
    across: Image
    down: Image


def _stretches(mask: Image, height: float) -> list[tuple[tuple[slice, slice], Image]]:
    """Thin horizontal strokes, each as an area and its mask there."""
    straight = cv2.morphologyEx(mask, cv2.MORPH_OPEN, kernel(_SHORTEST_STRETCH * height, 1))
    joined = cv2.dilate(straight, kernel(0.7 * height, 3))
    found = []
    for outline in cv2.findContours(joined, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE)[0]:
        x, y, width, depth = cv2.boundingRect(outline)
        margin = round(0.3 * height) + 1
        area = np.s_[max(y - margin, 0) : y + depth + margin, x : x + width]
        stroke = np.zeros_like(mask[area])
        cv2.drawContours(stroke, [outline], 0, 255, cv2.FILLED, offset=(-x, -area[0].start))
        stroke &= straight[area]
        columns = stroke.max(axis=0) > 0
        length = np.count_nonzero(columns) / height
        # Letters that have run together also make a long stroke, but one with more ink growing out of it.
        around = cv2.dilate(stroke, kernel(1, 2 * margin))
        thickness = quantile(np.count_nonzero(around & mask[area], axis=0)[columns], 0.4) / height
        fringe = cv2.subtract(around, cv2.dilate(stroke, kernel(1, 2 * margin - 3))) & mask[area]
        crowded = np.count_nonzero(fringe.any(axis=0)) > 0.3 * length * height
        starts, ends = runs(columns)
        if thickness < np.interp((ends - starts).max() / height, *_THICKEST) and (length > 14 or not crowded):
            found.append((area, stroke))
    return found


def find_rules(mask: Image, height: float, least_length: float) -> Rules:
    across = np.zeros_like(mask)
    short = []
    for area, stroke in _stretches(mask, height):
        if stroke.shape[1] >= least_length * height:
            across[area] |= stroke
        else:
            short.append((area, stroke))
    down = np.zeros_like(mask)
    for (columns, rows), stroke in _stretches(cv2.transpose(mask), height):
        # A short stroke is a rule only if it meets one, as the wall of a one-line cell does.
        if stroke.shape[1] >= least_length * height or across[rows, columns].any():
            down[rows, columns] |= stroke.T
    for area, stroke in short:
        if down[area].any():
            across[area] |= stroke
    return Rules(across, down)


def erase_rules(ink: Image, rules: Rules, height: float) -> None:
    """Changes the image. Strokes of letters that cross one are kept."""
    span = 0.45 * height + 1
    for strokes, crossing in ((rules.across, kernel(1, span)), (rules.down, kernel(span, 1))):
        x, y, width, depth = cv2.boundingRect(strokes)
        if width:
            margin = int(span)
            area = np.s_[max(y - margin, 0) : y + depth + margin, max(x - margin, 0) : x + width + margin]
            erased = cv2.subtract(ink[area], cv2.dilate(strokes[area], kernel(3, 3)))
            ink[area] = cv2.min(ink[area], cv2.morphologyEx(erased, cv2.MORPH_CLOSE, crossing))
