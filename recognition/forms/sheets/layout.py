"""Version 1 of the sheet: where things are, in millimetres from the top left of A4, and what the QR code says.

Printed paper outlives releases, so nothing here may change. Another layout needs another VERSION, beside this one.
"""

import re
from typing import NamedTuple

VERSION = 1
TOKEN = re.compile(r"[A-Za-z0-9_.:-]{1,40}")
_LABEL = re.compile(rf"S{VERSION}:([1-9][0-9]*):([1-9][0-9]*):([0-9]+):([0-9a-f]+):({TOKEN.pattern})")


class Area(NamedTuple):
    left: float
    top: float
    width: float
    height: float


PAGE = Area(0, 0, 210, 297)
# By their numbers in OpenCV's DICT_4X4_50.
MARKS = {11: Area(9, 9, 9, 9), 23: Area(192, 9, 9, 9), 31: Area(192, 279, 9, 9), 42: Area(9, 279, 9, 9)}
QR_CODE = Area(158, 13, 29, 29)
HEADING = Area(24, 11, 128, 40)
FOOTER = Area(24, 280, 162, 7)

ROWS = 15
ROW_HEIGHT = 14
TITLES_TOP, ROWS_TOP = 54, 64
COLUMN_EDGES = (18, 27, 74, 113, 152, 200)
NUMBER, NAME, POSITION, SIGNATURE, DATE = range(5)
RULE_WIDTH = 0.25
DATE_TYPE = 10  # points
_DIGIT_LEFTS = (153.5, 159.7, 168, 174.2, 186.1, 192.3)  # DD.MM.20YY


def cell(row: int, column: int) -> Area:
    left, right = COLUMN_EDGES[column : column + 2]
    return Area(left, ROWS_TOP + row * ROW_HEIGHT, right - left, ROW_HEIGHT)


def title_cell(column: int) -> Area:
    return cell(0, column)._replace(top=TITLES_TOP, height=ROWS_TOP - TITLES_TOP)


def note_cell(row: int) -> Area:
    return cell(row, SIGNATURE)._replace(width=COLUMN_EDGES[-1] - COLUMN_EDGES[SIGNATURE])


def date_signs(row: int) -> list[tuple[float, float, str]]:
    """The print between the digit boxes, each with the middle of its baseline."""
    baseline = cell(row, DATE).top + 9.5
    return [(166.95, baseline, "."), (183.25, baseline, ".20")]


def digit_boxes(row: int) -> list[Area]:
    return [Area(left, cell(row, DATE).top + 2.5, 6.2, 9) for left in _DIGIT_LEFTS]


class Label(NamedTuple):
    """The content of a page's QR code. `open_rows` are those, of the page's `rows`, that have room to sign."""

    token: str
    page: int
    pages: int
    rows: int
    open_rows: tuple[int, ...]

    def encode(self) -> str:
        mask = sum(1 << row for row in self.open_rows)
        return f"S{VERSION}:{self.page}:{self.pages}:{self.rows}:{mask:x}:{self.token}"

    @classmethod
    def decode(cls, text: str) -> "Label | None":
        if not (match := _LABEL.fullmatch(text)):
            return None
        page, pages, rows, mask = int(match[1]), int(match[2]), int(match[3]), int(match[4], 16)
        if page > pages or rows > ROWS:
            return None
        return cls(match[5], page, pages, rows, tuple(row for row in range(rows) if mask >> row & 1))
