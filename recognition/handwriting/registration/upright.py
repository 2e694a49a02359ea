"""A page that OCR has read, seen upright and level."""

import math
from dataclasses import dataclass, replace
from statistics import median

import cv2
import numpy as np

from recognition.arrays import Image, Numbers, shrink
from recognition.result import Box, Line, Page


def middle(box: Box) -> float:
    return (box.top + box.bottom) / 2


def holds(area: Box, box: Box) -> bool:
    """Whether the box's centre lies in the area."""
    return area.left <= (box.left + box.right) / 2 <= area.right and area.top <= middle(box) <= area.bottom


def _moved(boxes: list[Box], matrix: Numbers) -> list[Box]:
    corners = np.array(boxes).reshape(-1, 4)[:, [[0, 1], [2, 1], [2, 3], [0, 3]]] @ matrix[:2, :2].T + matrix[:2, 2]
    return [Box(*box) for box in np.hstack([corners.min(axis=1), corners.max(axis=1)]).round().astype(int).tolist()]


def _typed_out(lines: list[Line]) -> list[Line]:
    """Places for the words of an office file, which has none: a paragraph a line."""
    placed = []
    for row, line in enumerate(lines):
        words, left = [], 0
        for word in line.words:
            words.append(replace(word, box=Box(left, 30 * row, left + 10 * len(word.text), 30 * row + 20)))
            left = words[-1].box.right + 10
        placed.append(Line(tuple(words)))
    return placed


@dataclass(frozen=True)
class Upright:
    page: Page
    matrix: Numbers  # from the page's pixels to upright ones
    width: int
    height: int
    lines: list[Line]  # from the top
    unit: float  # the height of a word

    @classmethod
    def of(cls, page: Page) -> "Upright":
        lines = [line for block in page.blocks for line in block.lines if line.words]
        if not page.width:
            return cls(page, np.eye(3), 1000, 1500, _typed_out(lines), 20)
        width, height = (page.height, page.width) if page.rotation % 180 else (page.width, page.height)
        angle = math.radians(page.rotation + page.skew)
        matrix = np.array([[math.cos(angle), -math.sin(angle), 0], [math.sin(angle), math.cos(angle), 0], [0, 0, 1]])
        matrix[:2, 2] = np.array([width, height]) / 2 - matrix[:2, :2] @ (page.width, page.height) / 2
        if angle:
            boxes = iter(_moved([word.box for line in lines for word in line.words], matrix))
            lines = [Line(tuple(replace(word, box=next(boxes)) for word in line.words)) for line in lines]
        heights = [word.box.bottom - word.box.top for line in lines for word in line.words]
        unit = min(max(median(heights or [0]), width / 100, 4), max(width / 30, 4))
        return cls(page, matrix, width, height, sorted(lines, key=lambda line: line.words[0].box.top), unit)

    def to_page(self, box: Box) -> Box | None:
        if not self.page.width:
            return None
        left, top, right, bottom = _moved([box], np.linalg.inv(self.matrix))[0]
        return Box(max(left, 0), max(top, 0), min(right, self.page.width), min(bottom, self.page.height))

    def view(self, image: Image, area: Box, zoom: float) -> Image:
        """An upright area of the page's image, which may be at another scale than the page's boxes."""
        scale = image.shape[1] / self.page.width
        left, top, right, bottom = (round(side * scale) for side in self.to_page(area) or area)
        part = image[top:bottom, left:right]
        size = max(round((area.right - area.left) * zoom), 1), max(round((area.bottom - area.top) * zoom), 1)
        if not part.size:
            return np.full((*size[::-1], *image.shape[2:]), 255, np.uint8)
        small = shrink(part, max(scale / zoom, 1))
        across, down = part.shape[1] / small.shape[1], part.shape[0] / small.shape[0]
        to_page = np.array([[across, 0, left], [0, down, top], [0, 0, scale]]) / scale
        to_view = np.array([[zoom, 0, -zoom * area.left], [0, zoom, -zoom * area.top]])
        return cv2.warpAffine(small, to_view @ self.matrix @ to_page, size, borderMode=cv2.BORDER_REPLICATE)
