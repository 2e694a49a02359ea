"""Finds ruled tables and their cells."""

from dataclasses import dataclass

import cv2
import numpy as np

from recognition.arrays import Image, Numbers, kernel, runs
from recognition.preprocessing.rules import Rules

_STEP = 2
_FRAME_SHARE = 0.45
_LONGEST_FADE = 12
_FAINTEST_TRACE, _DARKEST_TRACE = 14, 110


@dataclass(frozen=True)
class Grid:
    """A ruled table: a map of its cells, and where each stands."""

    left: int
    top: int
    labels: Numbers  # at half size
    places: dict[int, tuple[int, int]]  # label -> row and column
    boxes: dict[int, tuple[int, int, int, int]]

    @property
    def right(self) -> int:
        return self.left + _STEP * int(self.labels.shape[1])

    @property
    def bottom(self) -> int:
        return self.top + _STEP * int(self.labels.shape[0])

    def cell_at(self, x: float, y: float) -> int | None:
        if not (self.left <= x < self.right and self.top <= y < self.bottom):
            return None
        row, column = int(y - self.top) // _STEP, int(x - self.left) // _STEP
        near = self.labels[max(row - 3, 0) : row + 4, max(column - 3, 0) : column + 4]
        label = int(self.labels[row, column] or near.max())
        return label if label in self.places else None


def _halve(mask: Image) -> Image:
    return cv2.dilate(mask, np.ones((2, 2), np.uint8))[1::_STEP, 1::_STEP]


def _ranks(values: list[float], tolerance: float) -> list[int]:
    """Number the values in rising order, giving near ones the same number."""
    order = np.argsort(values)
    ranks = np.zeros(len(values), int)
    ranks[order[1:]] = np.cumsum(np.diff(np.array(values)[order]) > tolerance)
    return list(ranks.tolist())


def _grid(walls: Image, x: int, y: int, height: float, page_area: int) -> Grid | None:
    _, labels, stats, _ = cv2.connectedComponentsWithStats(cv2.bitwise_not(walls), connectivity=4)
    boxes = {}
    for label, (left, top, width, depth, area) in enumerate(stats.tolist()):
        # The inside of a frame around the page is not a cell, nor is the sliver outside a slanted border.
        if label and min(width, depth, area / max(width, depth)) > 0.8 * height and area < _FRAME_SHARE * page_area:
            boxes[label] = (
                _STEP * (x + left),
                _STEP * (y + top),
                _STEP * (x + left + width),
                _STEP * (y + top + depth),
            )
    if len(boxes) < 2:
        return None
    rows = _ranks([box[1] for box in boxes.values()], 1.0 * _STEP * height)
    columns = _ranks([box[0] for box in boxes.values()], 1.0 * _STEP * height)
    return Grid(_STEP * x, _STEP * y, labels, dict(zip(boxes, zip(rows, columns, strict=True), strict=True)), boxes)


def _mended(rules: Image, traces: Image, height: float) -> Image:
    """Horizontal rules, carried over small breaks and along the stretches where they have only faded."""
    rules = cv2.dilate(rules, kernel(1, 3))
    rules = cv2.max(rules, cv2.morphologyEx(rules, cv2.MORPH_CLOSE, kernel(_LONGEST_FADE * height, 1)) & traces)
    near = cv2.dilate(rules, kernel(_LONGEST_FADE * height, 1)) & traces
    rules = cv2.max(rules, cv2.morphologyEx(near, cv2.MORPH_OPEN, kernel(2.5 * height, 1)))
    return cv2.morphologyEx(cv2.dilate(rules, kernel(2 * height, 1)), cv2.MORPH_CLOSE, kernel(2.5 * height, 1))


def _is_table(across: Image, down: Image) -> bool:
    """A page's dark edge that meets an underline is not one."""
    long_across, long_down = (len(runs(rules.mean(axis=1) > 60)[0]) for rules in (across, down.T))
    return long_across >= 2 or long_down >= 3


def _cuts_text(strokes: Image, area: tuple[slice, slice], height: float) -> bool:
    """Whether lines of text run out through the left or right side, as they never do from a table."""
    rows, columns = area
    reach = round(1.5 * height)
    for x in (columns.start, columns.stop):
        if reach < x < strokes.shape[1] - reach:
            both_sides = strokes[rows, x - reach : x].max(axis=1) & strokes[rows, x : x + reach].max(axis=1)
            starts, ends = runs(both_sides)
            if np.count_nonzero(ends - starts > 0.6 * height) >= 4:
                return True
    return False


def _run_to_edges(rules: Image, reach: int) -> Image:
    """Where a table has no border, its rules end unevenly; those that end near the edge are taken up to it."""
    rules = rules.copy()
    rules[:, :reach] |= rules[:, reach : reach + 1]
    rules[:, -reach:] |= rules[:, -reach - 1 : -reach]
    return rules


def find_grids(rules: Rules, ink: Image, text_height: float) -> list[Grid]:
    """Smallest first, so that a table inside a frame claims its words before the frame does."""
    if not cv2.hasNonZero(rules.down) or not cv2.hasNonZero(rules.across):
        return []
    height = text_height / _STEP
    small = _halve(ink)
    traces = cv2.inRange(small, np.array([_FAINTEST_TRACE]), np.array([_DARKEST_TRACE]))
    dark = cv2.inRange(small, np.array([_DARKEST_TRACE]), np.array([255]))
    traces = cv2.subtract(traces, cv2.dilate(dark, kernel(3, 3)))
    across = _mended(_halve(rules.across), traces, height)
    down = cv2.transpose(_mended(cv2.transpose(_halve(rules.down)), cv2.transpose(traces), height))
    _, labels, stats, _ = cv2.connectedComponentsWithStats(across | down)
    text = cv2.subtract(dark, cv2.dilate(across | down, kernel(3, 3)))
    grids = []
    overshoot = round(height)
    for label, (x, y, width, depth, _) in enumerate(stats.tolist()):
        if label and width > 10 * height and depth > 3.5 * height:
            area = np.s_[y + overshoot : y + depth - overshoot, x + overshoot : x + width - overshoot]
            own = (labels[area] == label).astype(np.uint8) * 255
            if not _is_table(across[area] & own, down[area] & own) or _cuts_text(text, area, height):
                continue
            walls = own | _run_to_edges(cv2.subtract(across[area] & own, down[area]), round(3 * height))
            if grid := _grid(walls, x + overshoot, y + overshoot, height, labels.size):
                grids.append(grid)
    return sorted(grids, key=lambda grid: grid.labels.size)


def table_walls(rules: Rules, grids: list[Grid]) -> Image:
    """The vertical rules that part cells. A streak or a stamp's frame across a line does not end it."""
    walls = np.zeros_like(rules.down)
    for grid in grids:
        area = np.s_[grid.top : grid.bottom, grid.left : grid.right]
        walls[area] = rules.down[area]
    return walls
