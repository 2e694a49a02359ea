"""The working frame: the page upright, flat and scaled to a standard text height, and the way back from it."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

import cv2
import numpy as np

from recognition.arrays import Image, Numbers, shrink
from recognition.preprocessing.curves import Bend, find_bend, find_skew
from recognition.preprocessing.sheet import find_sheet, square_up
from recognition.preprocessing.survey import Survey

# Text between these heights is left as it is, since every resampling blurs a little.
_LEAST_HEIGHT, _WORKING_HEIGHT, _GREATEST_HEIGHT = 10, 14, 19
_MOST_PIXELS = 24e6
_GRID_STEP = 16


def _apply(matrix: Numbers, points: Numbers) -> Numbers:
    moved = points @ matrix[:, :2].T + matrix[:, 2]
    return np.asarray(moved[:, :2] / moved[:, 2:])


@dataclass(frozen=True)
class Frame:
    matrix: Numbers  # from the original's pixels to the frame's
    bend: Bend | None
    size: tuple[int, int]
    scale: float
    text_height: float
    rotation: int
    skew: float

    @cached_property
    def _inverse(self) -> Numbers:
        return np.linalg.inv(self.matrix)

    def to_original(self, points: Numbers) -> Numbers:
        if self.bend:
            points = np.column_stack([points[:, 0], points[:, 1] + self.bend.sag(points)])
        return _apply(self._inverse, points)

    def straighten(self, image: Image, to_ink: Callable[[Image], Image]) -> Image:
        """The page's ink in this frame. It is found before turning, or the new corners would count as paper."""
        reduced = to_ink(shrink(image, 1 / self.scale) if self.scale < 1 else image)
        ratios = np.array(image.shape[1::-1]) / reduced.shape[1::-1]
        method = cv2.INTER_CUBIC if self.scale > 1 else cv2.INTER_LINEAR
        if self.bend:
            return cv2.remap(reduced, self._map(ratios), None, method)
        matrix = self.matrix @ np.diag([*ratios, 1])
        if matrix[2, :2].any():
            return cv2.warpPerspective(reduced, matrix, self.size, flags=method)
        if self.skew or self.scale > 1:
            return cv2.warpAffine(reduced, matrix[:2], self.size, flags=method)
        return np.ascontiguousarray(np.rot90(reduced, -self.rotation // 90))

    def _map(self, ratios: Numbers) -> Numbers:
        """Where each pixel comes from: worked out on a coarse grid, then interpolated."""
        across, down = ((np.arange(side // _GRID_STEP + 1) + 0.5) * _GRID_STEP - 0.5 for side in self.size)
        grid = np.stack(np.meshgrid(across, down), axis=2)
        sources = (self.to_original(grid.reshape(-1, 2)) / ratios).reshape(grid.shape).astype(np.float32)
        return cv2.resize(sources, None, fx=_GRID_STEP, fy=_GRID_STEP)[: self.size[1], : self.size[0]]


def find_frame(grey: Image, survey: Survey, rotation: int, deskew: bool) -> Frame:
    sheet = find_sheet(grey, survey.centres) if deskew else None
    matrix, (width, height) = (np.eye(3), grey.shape[::-1]) if sheet is None else square_up(sheet)
    scale = 1.0
    if not _LEAST_HEIGHT <= survey.text_height <= _GREATEST_HEIGHT:
        scale = min(_WORKING_HEIGHT / survey.text_height, 3)
        scale = 0.5 if 0.4 < scale < 0.56 else scale
    fitting = (_MOST_PIXELS / (width * height)) ** 0.5
    scale = min(scale, fitting, max(0.6 * fitting, 1))  # enlarging adds no detail, so it stops sooner

    def turn(degrees: float) -> Numbers:
        return np.vstack([cv2.getRotationMatrix2D((0, 0), -degrees, scale), (0, 0, 1)])

    text_height = survey.text_height * scale
    skew = find_skew(_apply(turn(rotation) @ matrix, survey.centres), survey.rows, text_height) if deskew else 0.0
    turning = turn(rotation + skew)
    corners = _apply(turning, np.array([[0, 0], [width, 0], [width, height], [0, height]]))
    turning[:2, 2] = -corners.min(axis=0)
    matrix = turning @ matrix
    bend = find_bend(_apply(matrix, survey.centres), survey.rows, text_height) if deskew else None
    across, down = np.maximum(np.ptp(corners, axis=0).round(), 1)
    return Frame(matrix, bend, (int(across), int(down)), scale, text_height, rotation, skew)
