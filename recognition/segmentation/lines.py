"""Chains letters into text lines, each with a baseline that may curve."""

from dataclasses import dataclass, replace

import numpy as np

from recognition.arrays import Image, Numbers, quantile, runs
from recognition.segmentation.components import chain, find_pieces

_LETTER_GAP = 1.1
_WORD_GAP = 3.5
_STRAY_GAP = 1.6
_KNOT_SPACING = 14


@dataclass(frozen=True)
class TextLine:
    left: float
    right: float
    knots: Numbers  # x of the baseline's corners
    levels: Numbers  # their y
    body: float  # the height of most of its letters
    letters: Numbers  # their boxes

    def baseline(self, x: Numbers | float) -> Numbers:
        return np.asarray(np.interp(x, self.knots, self.levels))

    def shortened(self, bodies: float) -> "TextLine":
        return replace(self, right=min(self.right, self.left + bodies * self.body))

    def upside_down(self, shape: tuple[int, ...]) -> "TextLine":
        """The same line on the page turned by 180 degrees."""
        height, width = shape
        letters = np.array([width, height] * 2) - self.letters[::-1, [2, 3, 0, 1]]
        turned = _fit(letters)
        return replace(turned, left=width - self.right, right=width - self.left)


def _fit(letters: Numbers) -> TextLine:
    left, top, right, bottom = letters.T
    x = (left + right) / 2
    start, end = float(left.min()), float(right.max())
    rough = quantile(bottom - top, 0.35)
    length = (end - start) / rough
    knots = np.linspace(start, end, int(length / _KNOT_SPACING) + 2)
    if len(letters) < 6 or length < 9:
        levels = np.full(len(knots), quantile(bottom[bottom - top >= rough], 0.3))
    else:
        # The fit follows the letters' feet, and trusts less at each round those that hang lower.
        degree = 1 if length < 25 or len(letters) < 14 else 2 if length < 50 or len(letters) < 30 else 4
        terms = np.vander((x - start) / (end - start) * 2 - 1, degree + 1)
        stiffness = np.diag([0.04] * (degree - 1) + [300 / length**2, 1e-6])
        trust = np.where(np.abs(bottom - top - rough) < 0.2 * rough, 1, 0.25)
        for tolerance in (0.25, 0.12, 0.1):
            weighted = terms.T * trust
            weights = np.linalg.solve(weighted @ terms + stiffness, weighted @ bottom)
            trust = 1 / (1 + ((bottom - terms @ weights) / (tolerance * rough)) ** 2) ** 2 + 1e-3
        levels = np.vander(np.linspace(-1, 1, len(knots)), degree + 1) @ weights
    body = quantile(np.interp(x, knots, levels) - top, 0.3)
    return TextLine(start, end, knots, levels, max(body, 0.6 * rough), letters)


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
        joined.append(_fit(np.concatenate([lines[i].letters for i in members])) if members[1:] else lines[start])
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


def _reach(inked: Numbers, barred: Numbers, widest_gap: float) -> int:
    """How far ink goes on from a line's end, before a gap or a barrier."""
    if barred.any():
        inked = inked[: barred.argmax()]
    reached = 0
    for start, end in zip(*runs(inked), strict=True):
        if start - reached > widest_gap:
            break
        reached = end
    return int(reached)


def _extend(lines: list[TextLine], mask: Image, walls: Image) -> list[TextLine]:
    """Stretch lines over the dashes, dots and damaged letters at their ends."""
    taken = walls.copy()

    def band(line: TextLine, x: float, above: float = 1.2, below: float = 0.05) -> slice:
        base = float(line.baseline(x))
        top = min(max(int(base - above * line.body), 0), len(mask) - 1)
        return slice(top, max(int(base + below * line.body), top) + 1)

    def claim(line: TextLine, start: float, end: float) -> None:
        taken[band(line, start, 0.7, -0.3), int(start) : int(end)] = 255

    for line in lines:
        edge = min(3 * line.body, line.right - line.left)
        claim(line, line.left, line.left + edge)
        claim(line, line.right - edge, line.right)
    extended = []
    for line in lines:
        span = int(14 * line.body)
        before = band(line, line.left), slice(max(int(line.left) - span, 0), int(line.left))
        after = band(line, line.right), slice(int(line.right), int(line.right) + span)
        gap = _STRAY_GAP * line.body
        left = line.left - _reach(mask[before].any(axis=0)[::-1], taken[before].any(axis=0)[::-1], 2.4 * gap)
        right = line.right + _reach(mask[after].any(axis=0), taken[after].any(axis=0), gap)
        claim(line, left, line.left)
        claim(line, line.right, right)
        extended.append(replace(line, left=left, right=right))
    return extended


def find_lines(mask: Image, walls: Image, text_height: float) -> list[TextLine]:
    """The lines of a level page. None crosses a wall, that is, a vertical rule of a table."""
    boxes = find_pieces(mask, 0.4 * text_height)
    heights = boxes[:, 3] - boxes[:, 1]
    boxes = boxes[(heights >= 0.4 * text_height) & (heights < 14 * text_height)]
    lines = []
    for members in chain(boxes, _LETTER_GAP):
        for letters in (cell for run in _split_at_jumps(boxes[members]) for cell in _split_at_walls(run, walls)):
            line = _fit(letters)
            # Alone or in pairs, only pieces of about the page's own letter size are worth reading.
            if len(letters) > 2 or 0.55 * text_height < line.body < 2.3 * len(letters) * text_height:
                lines.append(line)
    if not lines:
        return []
    lines = _drop_covered(_join(_drop_covered(lines), walls))
    return _extend([_measure(line, mask) for line in lines], mask, walls)
