"""A titled table, as PDF or XLSX. Whatever people typed stays text in both."""

import re
import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime
from io import BytesIO
from typing import Any, NamedTuple
from xml.sax.saxutils import escape

from django.utils import timezone
from openpyxl import Workbook
from openpyxl.cell.cell import Cell
from openpyxl.styles import Alignment, Font
from openpyxl.utils import get_column_letter
from reportlab import platypus
from reportlab.lib.pagesizes import A4, landscape
from reportlab.lib.styles import ParagraphStyle
from reportlab.lib.units import mm
from reportlab.lib.utils import simpleSplit
from reportlab.pdfbase.pdfmetrics import stringWidth
from reportlab.pdfgen.canvas import Canvas

from recognition.export.font import LOCK, serif

Value = str | int | date | datetime | None

PAGE_WIDTH, PAGE_HEIGHT = landscape(A4)
MARGIN, PADDING, TYPE_SIZE = 14 * mm, 4, 8.5
UNPRINTABLE = re.compile(r"[\x00-\x09\x0b-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")


class Column(NamedTuple):
    title: str
    width: int  # in characters; the PDF shares its page out in these proportions


@dataclass(frozen=True)
class Table:
    title: str
    facts: Sequence[tuple[str, str]]
    columns: Sequence[Column]
    rows: Sequence[Sequence[Value]]
    notice: str
    footer: str  # ties a loose page to the rest


def as_text(value: Value) -> str:
    if isinstance(value, datetime):
        return f"{timezone.localtime(value):%d.%m.%Y %H:%M}"
    if isinstance(value, date):
        return f"{value:%d.%m.%Y}"
    return "" if value is None else UNPRINTABLE.sub(" ", unicodedata.normalize("NFC", str(value)))


def to_xlsx(table: Table) -> bytes:
    workbook = Workbook()
    sheet = workbook.worksheets[0]
    sheet.title = table.title[:31]
    wrapped, last = Alignment(wrap_text=True, vertical="top", horizontal="left"), len(table.columns)

    def put(row: int, column: int, value: Value) -> Cell:
        cell = sheet.cell(row, column)
        cell.alignment = wrapped
        if isinstance(value, datetime):
            cell.value, cell.number_format = timezone.make_naive(value).replace(microsecond=0), "DD.MM.YYYY HH:MM:SS"
        elif isinstance(value, date):
            cell.value, cell.number_format = value, "DD.MM.YYYY"
        elif isinstance(value, int):
            cell.value = value
        elif value:
            cell.value = as_text(value)
            cell.data_type, cell.number_format = "s", "@"  # or =1+1 would be a formula
        return cell

    put(1, 1, table.title).font = Font(bold=True, size=14)
    sheet.merge_cells(None, 1, 1, 1, last)
    for row, (label, text) in enumerate(table.facts, 2):
        put(row, 1, label).font = Font(bold=True)
        put(row, 3, text)
        sheet.merge_cells(None, row, 1, row, 2)
        sheet.merge_cells(None, row, 3, row, last)
    top = len(table.facts) + 3
    for number, column in enumerate(table.columns, 1):
        put(top, number, column.title).font = Font(bold=True)
        sheet.column_dimensions[get_column_letter(number)].width = column.width + 4
    for row, values in enumerate(table.rows, top + 1):
        for number, value in enumerate(values, 1):
            put(row, number, value)
    bottom = top + len(table.rows)
    put(bottom + 2, 1, table.notice).alignment = Alignment()
    sheet.auto_filter.ref = f"A{top}:{get_column_letter(last)}{bottom}"
    sheet.print_title_rows = f"{top}:{top}"
    sheet.page_setup.orientation, sheet.page_setup.fitToHeight = "landscape", 0
    sheet.page_setup.fitToPage = True
    output = BytesIO()
    workbook.save(output)
    return output.getvalue()


def to_pdf(table: Table) -> bytes:
    output = BytesIO()
    with LOCK:
        font = serif().fontName

        def draw_footer(canvas: Canvas, _document: object) -> None:
            canvas.setFont(font, 8)
            canvas.drawString(MARGIN, 8 * mm, as_text(table.footer)[:150])
            canvas.drawRightString(PAGE_WIDTH - MARGIN, 8 * mm, str(canvas.getPageNumber()))

        frame = platypus.Frame(MARGIN, MARGIN, PAGE_WIDTH - 2 * MARGIN, PAGE_HEIGHT - 2 * MARGIN, 0, 0, 0, 0)
        document = platypus.BaseDocTemplate(
            output,
            pagesize=(PAGE_WIDTH, PAGE_HEIGHT),
            pageTemplates=[platypus.PageTemplate(frames=[frame], onPage=draw_footer)],
            title=table.title,
            author="",
            initialFontName=font,
        )
        heading = [_paragraph(table.title, 16), platypus.Spacer(0, 2 * mm)]
        heading += [_paragraph(f"{label}: {text}", 10) for label, text in table.facts]
        gap = platypus.Spacer(0, 4 * mm)
        document.build([*heading, gap, _grid(table), gap, _paragraph(table.notice, TYPE_SIZE)])
    return output.getvalue()


def _paragraph(text: str, size: float) -> platypus.Paragraph:
    style = ParagraphStyle("text", fontName=serif().fontName, fontSize=size, leading=1.25 * size, embeddedHyphenation=1)
    return platypus.Paragraph(re.sub(r"\s*\n\s*", "<br/>", escape(as_text(text))), style)


def _grid(table: Table) -> platypus.Table:
    unit = (PAGE_WIDTH - 2 * MARGIN) / sum(column.width for column in table.columns)
    widths, font = [column.width * unit for column in table.columns], serif().fontName

    def cell(value: Value, width: float) -> Any:
        """Bare lines are much quicker to set than a paragraph, which only a word wider than its cell needs."""
        text, room = as_text(value), width - 2 * PADDING
        lines = simpleSplit(text, font, TYPE_SIZE, room)
        fits = all(stringWidth(line, font, TYPE_SIZE) <= room for line in lines)
        return "\n".join(lines) if fits else _paragraph(text, TYPE_SIZE)

    rows = [list(map(cell, row, widths)) for row in [[column.title for column in table.columns], *table.rows]]
    everywhere = (0, 0), (-1, -1)
    style: list[Any] = [
        ("FONT", *everywhere, font, TYPE_SIZE, 1.25 * TYPE_SIZE),
        ("GRID", *everywhere, 0.4, "#777777"),
        ("VALIGN", *everywhere, "TOP"),
        ("LEFTPADDING", *everywhere, PADDING),
        ("RIGHTPADDING", *everywhere, PADDING),
        ("BACKGROUND", (0, 0), (-1, 0), "#eeeeee"),
    ]
    # A comment may be taller than a page.
    return platypus.LongTable(rows, widths, style=style, repeatRows=1, splitInRow=30)
