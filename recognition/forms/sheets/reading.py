"""A scan or photo of a sheet -> who signed it, and when."""

import datetime
import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from math import prod
from typing import Literal

import cv2
import numpy as np
import PIL.Image
from PIL import ImageDraw, ImageFont

from recognition.arrays import Image, Numbers, shrink
from recognition.forms.alignment import Aligned, Template, align
from recognition.forms.boxes import read_boxes
from recognition.forms.errors import NewerSheet, NotASheet, UnreadableCode
from recognition.forms.locating import Landmarks, by_marks, open_page
from recognition.forms.sheets import layout
from recognition.forms.sheets.layout import Area, Label
from recognition.forms.signatures import ABSENT, PRESENT, signature_chance
from recognition.forms.writing import remove_print, window
from recognition.handwriting import Glyph
from recognition.intake.formats import File
from recognition.preprocessing.light import to_grey
from recognition.result import Box
from recognition.typeface import font_file

_SCALE = 7  # pixels a millimetre
_SURE_DATE = 0.8
_VISIBLE = 0.8  # of a cell's rules
_RECOGNISED = 0.6  # of the whole table
_OLDEST = datetime.timedelta(days=3 * 365)

State = Literal["signed", "unsigned", "unsure"]


@dataclass(frozen=True)
class Row:
    """`index` is the row's place, from 0, among the signers that the sheet was drawn with. `crop` is the whole row."""

    index: int
    state: State
    date: datetime.date | None
    crop: PIL.Image.Image = field(repr=False, compare=False)


@dataclass(frozen=True)
class SheetPage:
    """Rows that were printed with a note are left out. `picture` is the whole page, straightened."""

    token: str
    page: int
    pages: int
    rows: tuple[Row, ...]
    picture: PIL.Image.Image = field(repr=False, compare=False)


def read_sheet(
    file: File, number: int = 1, *, earliest: datetime.date | None = None, latest: datetime.date | None = None
) -> SheetPage:
    """Reads one page of a file, given as a path or bytes. Raises `UnreadableFile`.

    A date counts only from `earliest` to `latest`: by default, in the three years up to tomorrow.
    """
    image = open_page(file, number)
    marks = {mark: _corners(area) for mark, area in layout.MARKS.items()}
    if image is None or (homography := by_marks(marks, Landmarks(image).marks)) is None:
        raise NotASheet
    label = _read_label(to_grey(image), homography)
    page = align(image, homography, _template(label.rows, label.open_rows))
    if page.print_found() < _RECOGNISED:
        raise NotASheet
    latest = latest or datetime.date.today() + datetime.timedelta(days=1)
    earliest = earliest or latest - _OLDEST
    rows = []
    for row in label.open_rows:
        state, date = _read_row(page, row)
        whole = layout.cell(row, layout.NUMBER)._replace(width=layout.COLUMN_EDGES[-1] - layout.COLUMN_EDGES[0])
        crop = PIL.Image.fromarray(page.picture[window(_box(whole), 2 * _SCALE, 2 * _SCALE)])
        plausible = date if date and earliest <= date <= latest else None
        rows.append(Row((label.page - 1) * layout.ROWS + row, state, plausible, crop))
    return SheetPage(label.token, label.page, label.pages, tuple(rows), PIL.Image.fromarray(page.picture))


def _box(area: Area, scale: float = _SCALE) -> Box:
    return Box(*(round(edge * scale) for edge in (*area[:2], area.left + area.width, area.top + area.height)))


def _corners(area: Area) -> Numbers:
    left, top, right, bottom = _box(area)
    return np.subtract([(left, top), (right, top), (right, bottom), (left, bottom)], 0.5)


def _read_label(grey: Image, homography: Numbers) -> Label:
    for view in _code_views(grey, homography):
        for detector in (cv2.QRCodeDetectorAruco(), cv2.QRCodeDetector()):
            text = detector.detectAndDecode(view)[0]
            if label := Label.decode(text):
                return label
            if text:
                version = re.match(r"S([0-9]+):", text)
                raise NewerSheet if version and int(version[1]) > layout.VERSION else NotASheet
    raise UnreadableCode


def _code_views(grey: Image, homography: Numbers) -> Iterator[Image]:
    """The QR code, upright and evenly lit; then sharpened more and more, for a blurred photo."""
    left, top, right, _ = _box(layout.QR_CODE)
    margin = 6 * _SCALE
    for zoom in (1.4, 1, 2):
        to_page = np.array([(1 / zoom, 0, left - margin), (0, 1 / zoom, top - margin), (0, 0, 1)])
        side = round((right - left + 2 * margin) * zoom)
        view = cv2.warpPerspective(
            grey, homography @ to_page, (side, side), flags=cv2.INTER_CUBIC | cv2.WARP_INVERSE_MAP
        )
        paper = cv2.morphologyEx(view, cv2.MORPH_CLOSE, np.ones((side // 7, side // 7), np.uint8))
        view = cv2.divide(view, paper, scale=255)
        yield view
        for strength in (1, 2.5):
            yield cv2.addWeighted(view, 1 + strength, cv2.GaussianBlur(view, (0, 0), 3 * zoom), -strength, 0)


@lru_cache(maxsize=2)
def _template(rows: int, open_rows: tuple[int, ...]) -> Template:
    """The print that every sheet with these rows has."""
    scale = 2 * _SCALE
    canvas = PIL.Image.new("L", _box(layout.PAGE, scale)[2:])
    draw = ImageDraw.Draw(canvas)
    font = ImageFont.truetype(font_file(), layout.DATE_TYPE * 25.4 / 72 * scale)
    areas = [layout.title_cell(column) for column in range(5)]
    for row in range(rows):
        areas += [layout.cell(row, column) for column in (layout.NUMBER, layout.NAME, layout.POSITION)]
        if row not in open_rows:
            areas.append(layout.note_cell(row))
            continue
        areas += [layout.cell(row, layout.SIGNATURE), layout.cell(row, layout.DATE), *layout.digit_boxes(row)]
        for x, y, text in layout.date_signs(row):
            draw.text((x * scale, y * scale), text, 255, font, "ms")
    half = round(layout.RULE_WIDTH * scale / 2)
    for left, top, right, bottom in (_box(area, scale) for area in areas):
        draw.rectangle((left - half, top - half, right + half - 1, bottom + half - 1), outline=255, width=2 * half)
    return Template(shrink(np.asarray(canvas), 2))


def _read_row(page: Aligned, row: int) -> tuple[State, datetime.date | None]:
    cell, height = _box(layout.cell(row, layout.SIGNATURE)), layout.ROW_HEIGHT * _SCALE
    if page.print_found(window(cell, 3, 3)) < _VISIBLE:
        return "unsure", None
    chance = signature_chance(remove_print(page, window(cell, 0.3 * height, height)), cell, height)
    around = window(_box(layout.cell(row, layout.DATE)), _SCALE, _SCALE)
    digits = read_boxes(remove_print(page, around), [_box(area) for area in layout.digit_boxes(row)], "digits")
    if chance <= ABSENT and sum(digit is not None for digit in digits) < 4:
        return "unsigned", None
    return "signed" if chance >= PRESENT else "unsure", _read_date(digits)


def _read_date(digits: list[Glyph | None]) -> datetime.date | None:
    """A day or a month may be one digit, in either of its boxes."""
    day, month, year = ([digit for digit in digits[first : first + 2] if digit is not None] for first in (0, 2, 4))
    if not day or not month or len(year) < 2:
        return None
    glyphs = [*day, *month, *year]
    if prod(glyph.probability for glyph in glyphs) < _SURE_DATE:
        return None
    text = "".join(glyph.label for glyph in glyphs)
    try:
        return datetime.date(2000 + int(text[-2:]), int(text[len(day) : -2]), int(text[: len(day)]))
    except ValueError:
        return None
