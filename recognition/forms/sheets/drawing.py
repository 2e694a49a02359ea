"""The printable sheet, as a PDF."""

import io
import unicodedata
from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple
from xml.sax.saxutils import escape

import cv2
from reportlab.graphics.barcode import qrencoder
from reportlab.lib.enums import TA_CENTER, TA_LEFT
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.units import mm
from reportlab.pdfgen.canvas import Canvas
from reportlab.platypus import Paragraph

from recognition.export.font import LOCK, serif
from recognition.forms.sheets import layout
from recognition.forms.sheets.layout import Area, Label

_SMALLEST_TYPE = 6
_PADDING = 1
_LONGEST_TEXT = 1500  # more than fits anywhere on the page


class Signer(NamedTuple):
    """A row. A `note`, such as "Confirmed online", is printed in place of the signature cell and the date boxes."""

    name: str
    position: str = ""
    note: str = ""


def draw_sheet(token: str, heading: Sequence[str], columns: Sequence[str], signers: Sequence[Signer]) -> bytes:
    """A4 pages of 15 rows, each under the whole heading, whose first line is the title.

    `token` comes back when a page is read: up to 40 Latin letters, digits and `_.:-`.
    `columns` are the titles of number, name, position, signature and date.
    """
    if not layout.TOKEN.fullmatch(token):
        raise ValueError(f"The token must be 1 to 40 Latin letters, digits or the signs _.:- and not {token!r}.")
    if len(columns) != 5:
        raise ValueError("Give five column titles: number, name, position, signature and date.")
    pages = [signers[first : first + layout.ROWS] for first in range(0, len(signers), layout.ROWS)] or [[]]
    output = io.BytesIO()
    with LOCK:
        size = layout.PAGE.width * mm, layout.PAGE.height * mm
        canvas = Canvas(output, pagesize=size, initialFontName=serif().fontName)
        canvas.setTitle(_printable(heading[0]) if heading else "")
        for number, rows in enumerate(pages, 1):
            open_rows = tuple(row for row, signer in enumerate(rows) if not signer.note)
            _draw_marks(canvas, Label(token, number, len(pages), len(rows), open_rows))
            _write(canvas, layout.HEADING, heading, 11, title=True)
            _write(canvas, layout.FOOTER, [f"{number} / {len(pages)}"], 9, centred=True)
            canvas.setLineWidth(layout.RULE_WIDTH * mm)
            for column, title in enumerate(columns):
                _draw_cell(canvas, layout.title_cell(column), title, centred=True)
            for row, signer in enumerate(rows):
                _draw_row(canvas, row, (number - 1) * layout.ROWS + row + 1, signer)
            canvas.showPage()
        canvas.save()
    return output.getvalue()


def _points(area: Area) -> tuple[float, float, float, float]:
    return area.left * mm, (layout.PAGE.height - area.top - area.height) * mm, area.width * mm, area.height * mm


def _draw_marks(canvas: Canvas, label: Label) -> None:
    dictionary = cv2.aruco.getPredefinedDictionary(cv2.aruco.DICT_4X4_50)
    for number, area in layout.MARKS.items():
        _draw_modules(canvas, area, (cv2.aruco.generateImageMarker(dictionary, number, 6) == 0).tolist())
    code = qrencoder.QRCode(None, qrencoder.QRErrorCorrectLevel.M)
    code.addData(label.encode())
    code.make()
    _draw_modules(canvas, layout.QR_CODE, code.modules)


def _draw_modules(canvas: Canvas, area: Area, modules: Sequence[Sequence[bool]]) -> None:
    """As one path, so that viewers and printers leave no hairlines between the squares."""
    side = area.width / len(modules)
    path = canvas.beginPath()
    for row, line in enumerate(modules):
        column = 0
        for dark, run in groupby(line):
            length = len(list(run))
            if dark:
                path.rect(*_points(Area(area.left + column * side, area.top + row * side, length * side, side)))
            column += length
    canvas.drawPath(path, stroke=0, fill=1)


def _draw_row(canvas: Canvas, row: int, number: int, signer: Signer) -> None:
    _draw_cell(canvas, layout.cell(row, layout.NUMBER), str(number), centred=True)
    _draw_cell(canvas, layout.cell(row, layout.NAME), signer.name)
    _draw_cell(canvas, layout.cell(row, layout.POSITION), signer.position)
    if signer.note:
        _draw_cell(canvas, layout.note_cell(row), signer.note)
        return
    for area in (layout.cell(row, layout.SIGNATURE), layout.cell(row, layout.DATE), *layout.digit_boxes(row)):
        canvas.rect(*_points(area))
    canvas.setFont(serif().fontName, layout.DATE_TYPE)
    for x, y, text in layout.date_signs(row):
        canvas.drawCentredString(x * mm, (layout.PAGE.height - y) * mm, text)


def _draw_cell(canvas: Canvas, area: Area, text: str, *, centred: bool = False) -> None:
    canvas.rect(*_points(area))
    inner = Area(area.left + _PADDING, area.top + _PADDING / 2, area.width - 2 * _PADDING, area.height - _PADDING)
    _write(canvas, inner, [text], 9.5, centred=centred)


def _write(
    canvas: Canvas, area: Area, lines: Sequence[str], size: float, *, centred: bool = False, title: bool = False
) -> None:
    """Wraps the lines into the area. What does not fit is set smaller, and at last its longest line is cut short."""
    texts = [_printable(line)[:_LONGEST_TEXT] for line in lines]
    left, bottom, width, height = _points(area)
    while True:
        paragraphs = [
            _paragraph(text, size * (1.3 if title and not index else 1), centred) for index, text in enumerate(texts)
        ]
        heights = [paragraph.wrap(width, height)[1] for paragraph in paragraphs]
        splits_words = centred and any(paragraph.minWidth() > width for paragraph in paragraphs)
        if sum(heights) <= height and not (splits_words and size > _SMALLEST_TYPE):
            break
        longest = max(texts, key=len)
        if size > _SMALLEST_TYPE:
            size -= 0.5
        elif len(longest) > 20:
            texts[texts.index(longest)] = longest[: int(len(longest) * 0.9)] + "…"
        else:
            texts.pop()
    top = bottom + (height + sum(heights)) / 2
    for paragraph, taken in zip(paragraphs, heights, strict=True):
        top -= taken
        paragraph.drawOn(canvas, left, top)


def _paragraph(text: str, size: float, centred: bool) -> Paragraph:
    style = ParagraphStyle(
        "sheet",
        fontName=serif().fontName,
        fontSize=size,
        leading=1.2 * size,
        alignment=TA_CENTER if centred else TA_LEFT,
        embeddedHyphenation=1,
    )
    return Paragraph(escape(text), style)


def _printable(text: str) -> str:
    words = unicodedata.normalize("NFC", text).split()
    return "".join(filter(str.isprintable, " ".join(words)))
