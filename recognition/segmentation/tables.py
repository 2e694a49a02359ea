"""Finds ruled tables and their cells."""

from dataclasses import dataclass

import cv2
import numpy as np

from recognition.arrays import Image, Numbers, kernel
from recognition.preprocessing.rules import Rules

_STEP = 2
_FRAME_SHARE = 0.45


@dataclass(frozen=True)
class Grid:
    """A ruled table: a map of its cells, and where each stands."""

    left: int
    top: int
    labels: Numbers  # at half size
    places: dict[int, tuple[int, int]]  # label -> row and column
    boxes: dict[int, tuple[float, float, float, float]]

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


def find_grids(rules: Rules, text_height: float) -> list[Grid]:
    """Smallest first, so that a table inside a frame claims its words before the frame does."""
    if not rules.down.any() or not rules.across.any():
        return []
    height = text_height / _STEP
    across = cv2.dilate(_halve(rules.across), kernel(2 * height, 1))
    down = cv2.dilate(_halve(rules.down), kernel(1, 1.6 * height))
    across = cv2.morphologyEx(cv2.dilate(across, kernel(1, 3)), cv2.MORPH_CLOSE, kernel(3 * height, 1))
    down = cv2.morphologyEx(cv2.dilate(down, kernel(3, 1)), cv2.MORPH_CLOSE, kernel(1, 3 * height))
    _, labels, stats, _ = cv2.connectedComponentsWithStats(across | down)
    grids = []
    for label, (x, y, width, depth, _) in enumerate(stats.tolist()):
        if label and width > 8 * height and depth > 3 * height:
            # Trimming the overshoot closes the cells of a table that has no outer border.
            dx, dy = round(height), round(0.8 * height)
            walls = (labels[y + dy : y + depth - dy, x + dx : x + width - dx] == label).astype(np.uint8) * 255
            if grid := _grid(walls, x + dx, y + dy, height, labels.size):
                grids.append(grid)
    return sorted(grids, key=lambda grid: grid.labels.size)
