"""A PDF page's frame: the pixels that its boxes are given in."""

import math

import pypdfium2 as pdfium

from recognition.intake.source import Size
from recognition.result import Box

Rect = tuple[float, float, float, float]  # left, bottom, right, top, in points

TEXT_DPI = 200
A4_SIDE = 2600  # the longer side of a sheet up to A4, at most
MAX_SIDE = 5200
A4_POINTS = 850


def frame_size(page: pdfium.PdfPage, dpi: float) -> Size:
    width, height = page.get_size()
    longer = max(width, height)
    cap = min(MAX_SIDE, A4_SIDE * max(1, longer / A4_POINTS))
    scale = min(dpi / 72, cap / longer)
    return max(1, round(width * scale)), max(1, round(height * scale))


def to_frame(page: pdfium.PdfPage, size: Size) -> pdfium.PdfMatrix:
    """From the page's own coordinates to pixels, through its crop box and /Rotate."""
    left, bottom, right, top = page.get_bbox()
    unit = pdfium.PdfMatrix().translate(-left, -top).scale(1 / (right - left), 1 / (bottom - top))
    for _ in range(page.get_rotation() // 90):
        unit = unit.multiply(pdfium.PdfMatrix(0, 1, -1, 0, 1, 0))
    return unit.scale(*size)


def box_of(rect: Rect, matrix: pdfium.PdfMatrix, size: Size) -> Box:
    left, top, right, bottom = matrix.on_rect(*rect)
    width, height = size
    return Box(
        min(max(math.floor(left + 0.01), 0), width),
        min(max(math.floor(top + 0.01), 0), height),
        min(max(math.ceil(right - 0.01), 0), width),
        min(max(math.ceil(bottom - 0.01), 0), height),
    )


def area(rect: Rect) -> float:
    return max(0, rect[2] - rect[0]) * max(0, rect[3] - rect[1])


def overlap(one: Rect, other: Rect) -> Rect:
    return max(one[0], other[0]), max(one[1], other[1]), min(one[2], other[2]), min(one[3], other[3])
