"""Chains letters into text lines."""

from dataclasses import replace

import numpy as np

from recognition.arrays import Image, Numbers, quantile, runs
from recognition.segmentation.baseline import TextLine, fit_line
from recognition.segmentation.components import chain, letter_boxes
from recognition.segmentation.line_ends import extend_lines

_LETTER_GAP = 1.1
_WORD_GAP = 3.5


def _walled(walls: Image, left: float, right: float, y: float) -> bool:
    return bool(walls[min(max(int(y), 0), len(walls) - 1), max(int(left), 0) : int(right) + 1].any())


def _split_at_walls(letters: Numbers, walls: Image) -> list[Numbers]:
    left, top = letters[:, :2].min(axis=0).astype(int)
    right, bottom = letters[:, 2:].max(axis=0).astype(int)
    starts, _ = runs(walls[(top + bottom) // 2, left:right])
    if not len(starts):
        return [letters]
    parts = np.split(letters, np.searchsorted((letters[:, 0] + letters[:, 2]) / 2, starts + left))
    return [part for part in parts if len(part)]


def _split_at_jumps(letters: Numbers) -> list[Numbers]:
    """Letters of two lines that touch make one tall piece, over which a chain can climb to the wrong line."""
    heights = letters[:, 3] - letters[:, 1]
    tall = heights > 2.2 * quantile(heights, 0.35)
    if len(letters) < 6 or not tall.any():
        return [letters]
    letters = letters[~tall]
    top, bottom = letters[:, 1], letters[:, 3]
    overlap = np.minimum(bottom[1:], bottom[:-1]) - np.maximum(top[1:], top[:-1])
    return np.split(letters, np.flatnonzero(overlap < 0.3 * quantile(heights, 0.35)) + 1)


def _ends(lines: list[TextLine]) -> Numbers:
    return np.array([(line.left, line.right, line.levels[0], line.levels[-1], line.body) for line in lines]).T


def _join(lines: list[TextLine], walls: Image) -> list[TextLine]:
    """Join pieces that carry on one another's baseline."""
    lines = sorted(lines, key=lambda line: line.left)
    left, right, first_level, last_level, body = _ends(lines)
    few = np.array([len(line.letters) < 4 for line in lines])
    short = right - left < 8 * body  # the baseline of these is unsure
    free = np.ones(len(lines), bool)
    joined = []
    for start in range(len(lines)):
        if not free[start]:
            continue
        members, index, end = [start], start, right[start]
        while True:
            free[members[-1]] = False
            low, high = np.minimum(body, body[index]), np.maximum(body, body[index])
            gap = left - end
            slack = np.where(few | few[index], 0.5, 0.33)
            step = first_level - last_level[index]
            fits = (gap < _WORD_GAP * low) & (high < 1.7 * low) & (np.abs(step) < slack * low)
            # A bullet or a fragment of a letter has no baseline; it only has to lie within the line's band.
            scrap = np.where(body < body[index], few, few[index]) & (few != few[index]) & (high < 2.5 * low)
            offset = np.abs(step - (body - body[index]) / 2) / high
            fits |= scrap & (gap < _WORD_GAP * high) & (offset < 0.4)
            fits |= (short | short[index]) & (gap < 1.4 * high) & (offset < 0.65) & (high < 1.7 * low)
            fits &= free & (gap > -4 * low) & (right > end)
            if not fits.any():
                break
            following = int(fits.argmax())
            if _walled(walls, end - 1, left[following], last_level[index] - body[index] / 2):
                break
            members.append(following)
            end = right[following]
            # A quotation mark says nothing about where the line goes on.
            index = index if few[following] and not few[index] else following
        joined.append(fit_line(np.concatenate([lines[i].letters for i in members])) if members[1:] else lines[start])
    return joined


def _drop_covered(lines: list[TextLine]) -> list[TextLine]:
    """Drop accents, commas and letters stuck to the next line: they lie within a longer line, which will read them."""
    lines = sorted(lines, key=lambda line: line.left - line.right)
    left, right, first_level, last_level, body = _ends(lines)
    level = (first_level + last_level) / 2
    spread = np.abs(first_level - last_level) / 2 + 2 * body
    kept = np.zeros(len(lines), bool)
    for index, line in enumerate(lines):
        x, width = (line.left + line.right) / 2, line.right - line.left
        shared = np.minimum(right + body, line.right) - np.maximum(left - body, line.left)
        for other in np.flatnonzero(
            kept & (shared > 0.6 * width) & (np.abs(level - level[index]) < spread + line.body)
        ):
            base = float(lines[other].baseline(x))
            above, below = (1.7, 0.55) if line.body < 0.75 * body[other] and len(line.letters) < 4 else (1.15, 0.15)
            overlap = min(base + below * body[other], level[index]) - max(
                base - above * body[other], level[index] - line.body
            )
            if overlap > 0.5 * min(line.body, body[other]):
                break
        else:
            kept[index] = True
    return [line for line, keep in zip(lines, kept, strict=True) if keep]


def _measure(line: TextLine, mask: Image) -> TextLine:
    """Take the body from the rows where the ink is dense, which holds for touching and for broken letters."""
    if line.right - line.left < 4 * line.body:
        return line
    x = np.arange(int(line.left), min(int(line.right), mask.shape[1]), 2)
    offsets = np.arange(-round(1.3 * line.body), round(0.3 * line.body) + 1)
    y = np.clip(line.baseline(x).round().astype(int) + offsets[:, None], 0, len(mask) - 1)
    profile = np.count_nonzero(mask[y, x], axis=1)
    dense = np.flatnonzero(profile > 0.6 * quantile(profile, 0.65))
    if not len(dense):
        return line
    top, bottom = offsets[dense[0]], offsets[dense[-1]] + 1
    if not 0.55 * line.body < bottom - top < 0.88 * line.body:
        return line
    return replace(line, levels=line.levels + bottom, body=float(bottom - top))


def find_lines(mask: Image, pieces: Numbers, walls: Image, text_height: float) -> list[TextLine]:
    """The lines of a level page. None crosses a wall, that is, a vertical rule of a table."""
    boxes = letter_boxes(pieces, 0.4 * text_height)
    heights = boxes[:, 3] - boxes[:, 1]
    boxes = boxes[(heights >= 0.4 * text_height) & (heights < 14 * text_height)]
    lines = []
    for members in chain(boxes, _LETTER_GAP):
        for letters in (cell for run in _split_at_jumps(boxes[members]) for cell in _split_at_walls(run, walls)):
            line = fit_line(letters)
            # Alone or in pairs, only pieces of about the page's own letter size are worth reading.
            if len(letters) > 2 or 0.55 * text_height < line.body < 2.3 * len(letters) * text_height:
                lines.append(line)
    if not lines:
        return []
    lines = _drop_covered(_join(_drop_covered(lines), walls))
    return extend_lines([_measure(line, mask) for line in lines], mask, walls)
