"""Finds which cell of a ruled table each word of a digital page lies in."""

import ctypes
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pypdfium2 as pdfium
import pypdfium2.raw as raw

from recognition.intake.pdf.contents import Drawn
from recognition.intake.pdf.geometry import Rect
from recognition.intake.source import Size
from recognition.result import Box, Cell

THICKNESS = 3  # points; a thicker shape is no rule
LARGEST_CELL = 0.45  # of the page; a larger one is the page's frame
MAX_SHAPES = 20_000  # more is a drawing


Stroke = tuple[int, int, int]  # its position, and where it starts and ends


class Table(NamedTuple):
    rows: int
    columns: int


def rules(paths: list[Drawn]) -> Iterator[Rect]:
    """Level and upright strokes. Word draws each as a thin rectangle, other programs as lines."""
    x, y, fill, stroke = ctypes.c_float(), ctypes.c_float(), ctypes.c_int(), ctypes.c_int()
    for path in paths[:MAX_SHAPES]:
        left, bottom, right, top = path.rect
        if min(right - left, top - bottom) <= THICKNESS:
            if max(right - left, top - bottom) > THICKNESS:
                yield path.rect
        elif raw.FPDFPath_GetDrawMode(path.item, fill, stroke) and stroke.value:
            matrix: pdfium.PdfMatrix = path.item.get_matrix().multiply(path.matrix)
            last = (0.0, 0.0)
            for index in range(min(raw.FPDFPath_CountSegments(path.item), 1000)):
                segment = raw.FPDFPath_GetPathSegment(path.item, index)
                raw.FPDFPathSegment_GetPoint(segment, x, y)
                point = matrix.on_point(x.value, y.value)
                (left, right), (bottom, top) = sorted((last[0], point[0])), sorted((last[1], point[1]))
                is_line = raw.FPDFPathSegment_GetType(segment) == raw.FPDF_SEGMENT_LINETO
                if is_line and min(right - left, top - bottom) < 1:
                    yield left, bottom, right, top
                last = point


def place(words: list[Box], strokes: list[Box], size: Size, gap: float) -> tuple[list[Cell | None], list[Table]]:
    """Each word's cell, and the tables' sizes. Strokes that come within `gap` of each other meet."""
    cells: list[Cell | None] = [None] * len(words)
    tables: list[Table] = []
    across = _joined([(s.top, s.left, s.right) for s in strokes if s.right - s.left > s.bottom - s.top], gap)
    down = _joined([(s.left, s.top, s.bottom) for s in strokes if s.right - s.left <= s.bottom - s.top], gap)
    for level, upright in _grids(across, down, gap):
        corners = {}
        for index, word in enumerate(words):
            x, y = (word.left + word.right) / 2, (word.top + word.bottom) / 2
            (left, width), (top, height) = _between(upright, x, y), _between(level, y, x)
            if 0 < width * height < LARGEST_CELL * size[0] * size[1] and cells[index] is None:
                corners[index] = top, left
        tops, lefts = sorted({top for top, _ in corners.values()}), sorted({left for _, left in corners.values()})
        if len(lefts) > 1:  # else it is a frame
            lefts = sorted({position for position, _, _ in upright})[:-1]
            for index, (top, left) in corners.items():
                cells[index] = Cell(len(tables), bisect_left(tops, top), bisect_left(lefts, left))
            tables.append(Table(len(tops), len(lefts)))
    return cells, tables


def _joined(strokes: list[Stroke], gap: float) -> list[Stroke]:
    by_position: dict[int, list[tuple[int, int]]] = defaultdict(list)
    shared = None
    for position, start, end in sorted(strokes):
        if shared is None or position - shared > gap:
            shared = position
        by_position[shared].append((start, end))
    joined: list[Stroke] = []
    for position, spans in by_position.items():
        for start, end in sorted(spans):
            if joined and joined[-1][0] == position and start <= joined[-1][2] + gap:
                joined[-1] = position, joined[-1][1], max(end, joined[-1][2])
            else:
                joined.append((position, start, end))
    return joined


def _grids(across: list[Stroke], down: list[Stroke], gap: float) -> Iterator[tuple[list[Stroke], list[Stroke]]]:
    """Groups of strokes that touch one another."""
    if len(across) < 2 or len(down) < 3 or len(across) * len(down) > 1_000_000:
        return
    y, left, right = np.array(across).T[:, :, None]
    x, top, bottom = np.array(down).T[:, None, :]
    meets = (left - gap <= x) & (x <= right + gap) & (top - gap <= y) & (y <= bottom + gap)
    # An underline may touch one side of its cell, but a rule joins two.
    meets &= meets.sum(axis=1, keepdims=True) > 1
    while meets.any():
        level = np.arange(len(across)) == meets.any(axis=1).argmax()
        while not np.array_equal(level, grown := meets[:, meets[level].any(axis=0)].any(axis=1)):
            level = grown
        yield [across[i] for i in np.flatnonzero(level)], [down[i] for i in np.flatnonzero(meets[level].any(axis=0))]
        meets[level] = False


def _between(strokes: list[Stroke], position: float, along: float) -> tuple[int, int]:
    """The start and length of the space between the strokes on either side of a point; zeros if one side is open."""
    passing = [at for at, start, end in strokes if start <= along <= end]
    index = bisect_left(passing, position)
    return (passing[index - 1], passing[index] - passing[index - 1]) if 0 < index < len(passing) else (0, 0)
