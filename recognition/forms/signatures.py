"""Tells a signature or a seal from whatever else gets into its cell. Lengths are in heights of the cell."""

import cv2
import numpy as np

from recognition.arrays import Image, Numbers, kernel
from recognition.forms.writing import Writing, stroke_length, window
from recognition.result import Box

PRESENT, ABSENT = 0.9, 0.1  # a chance between the two is unsure

# Less than the first of a pair is no signature, and more than the second may be one.
_LENGTH = (0.7, 1.5)
_LENGTH_WHEN_TANGLED = (1.6, 3.0)
_TURNS = (1.6, 2.7)  # strokes that a level line through it meets: a dash has one, and a tick or a cross two
_SPECK = 0.15


def ramp(value: float, none: float, surely: float) -> float:
    """A chance that is ABSENT at `none` and PRESENT at `surely`."""
    return float(1 / (1 + 9 ** np.clip(1 - 2 * (value - none) / (surely - none), -3, 3)))


def signature_chance(writing: Writing, cell: Box, unit: float) -> float:
    """`unit` is the height of an ordinary signature cell, in pixels."""
    cell = writing.local(cell)
    chance = _weigh(writing, writing.pen_level, cell, unit)
    if chance >= PRESENT:
        return chance
    return max(chance, min(_weigh(writing, writing.trace_level, cell, unit), 0.5))


def _weigh(writing: Writing, level: float, cell: Box, unit: float) -> float:
    mask = _without_scratches(writing.strokes(level), 0.95 * max(cell.right - cell.left, 2.5 * unit))
    count, labels, stats, _ = cv2.connectedComponentsWithStats(cv2.dilate(mask, kernel(unit / 25, unit / 25)))
    # Blur fills the gaps between close strokes; their ridges stay apart.
    mask = mask * (writing.ink > 0.65 * cv2.dilate(writing.ink, kernel(5, 5)))
    lengths = stroke_length(mask) / unit

    def by_stroke(area: tuple[slice, slice]) -> Numbers:
        return np.bincount(labels[area].ravel(), lengths[area].ravel(), count)

    inside = by_stroke(window(cell))
    outside = by_stroke(np.s_[: max(cell.top, 0), :]) + by_stroke(np.s_[cell.bottom :, :])
    large = (stats[:, 2:4].max(axis=1) > _SPECK * unit) & (inside > 0)
    own = large & (inside > 1.5 * outside)
    alone = _body_chance(mask * own[labels], cell, unit, tangled=False)
    # Strokes shared with another row count only if they make a body of their own in this one.
    tangled = _body_chance(mask * large[labels], cell, unit, tangled=True)
    on_the_line = inside[large & ~own & (inside > 0.6 * outside)].sum() > _LENGTH[1]
    return max(alone, tangled, 0.5 if on_the_line else 0)


def _body_chance(mask: Image, cell: Box, unit: float, *, tangled: bool) -> float:
    """A signature has a body: a band, clear of the cell's edges, in which the pen goes up and down most often."""
    mask = mask[:, window(cell, 0.15 * unit)[1]]
    starts = (mask[:, 1:] > mask[:, :-1]).sum(axis=1, dtype=np.float32)
    turns = cv2.GaussianBlur(starts[:, None], (0, 0), 0.07 * unit, borderType=cv2.BORDER_REPLICATE).ravel()
    top, bottom = max(cell.top, 0), min(cell.bottom, len(turns)) - 1
    margin = min(round(0.22 * unit), (bottom - top) // 3)
    middle = top + margin + int(turns[top + margin : bottom - margin].argmax())
    body = turns[middle]
    # Going out to either edge it must thin out, or it is the flank of a signature that sits on the line.
    waist = max(turns[top : middle + 1].min(), turns[middle : bottom + 1].min())
    amount = stroke_length(mask)[top:bottom].sum() / unit
    chance = min(ramp(amount, *(_LENGTH_WHEN_TANGLED if tangled else _LENGTH)), ramp(body, *_TURNS))
    if tangled:
        # Loops from the rows above and below can meet here and look like a body.
        visitors = turns[top : middle + 1].min() + turns[middle : bottom + 1].min()
        chance = min(chance, max(ramp(body - 0.9 * visitors, *_TURNS), 0.5))
    return min(chance, max(ramp(waist / max(body, 0.1), 0.95, 0.65), 0.5 if body > 2 * _TURNS[1] else 0))


def _without_scratches(mask: Image, length: float) -> Image:
    """Scratches and creases are straight, and longer than any stroke of a signature."""
    lines = cv2.HoughLinesP(mask, 1, np.pi / 360, int(0.6 * length), minLineLength=length, maxLineGap=length / 25)
    if lines is None:
        return mask
    folds = np.zeros_like(mask)
    for x0, y0, x1, y1 in lines.reshape(-1, 4).astype(int).tolist():
        cv2.line(folds, (x0, y0), (x1, y1), 1, 5)
    rest: Image = mask & ~folds
    return np.asarray(mask & cv2.morphologyEx(rest, cv2.MORPH_CLOSE, kernel(9, 9)))


def seal_chance(writing: Writing, area: Box) -> float:
    """A seal, round or not, is large and has a border; a signature has no ink along most of its outline."""
    area = writing.local(area)
    side = min(area.right - area.left, area.bottom - area.top)
    mask = writing.strokes(writing.trace_level)
    count, labels, stats, _ = cv2.connectedComponentsWithStats(cv2.dilate(mask, kernel(side / 20, side / 20)))
    inside = np.bincount(labels[window(area)].ravel(), mask[window(area)].ravel(), count)
    if not inside.any():
        return 0.01
    largest = int(inside.argmax())
    mask = mask * (labels == largest)
    size = ramp(stats[largest, 2:4].min() / side, 0.2, 0.4)
    near = cv2.dilate(mask, kernel(side / 40 + 2, side / 40 + 2))
    outlines = [np.zeros_like(mask)]
    cv2.polylines(outlines[0], [cv2.convexHull(cv2.findNonZero(mask))], True, 1)
    # A signature across a round seal spoils its hull, but not its ring.
    blurred = cv2.GaussianBlur(mask * 255, (0, 0), 1.5)
    rings = cv2.HoughCircles(blurred, cv2.HOUGH_GRADIENT_ALT, 1.5, side, param1=100, param2=0.6, minRadius=side // 5)
    for x, y, radius in [] if rings is None else rings.reshape(-1, 3).round().astype(int).tolist():
        outlines.append(cv2.circle(np.zeros_like(mask), (x, y), radius, 1))
    border = max(float(near[outline > 0].mean()) for outline in outlines)
    return min(size, max(ramp(border, 0.5, 0.8), 0.3))
