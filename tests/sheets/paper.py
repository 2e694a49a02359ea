"""Signs printed sheets, and reads downloaded ones."""

from io import BytesIO

import numpy as np
import pypdfium2
from openpyxl import load_workbook

from benchmarks import forms_pages as pages
from benchmarks.forms_sheets import SCALE, sign
from recognition.forms.sheets import layout
from tests.forms.pen import BLUE, write_digit


def signed(pdf, dates, *, page=0, torn=False):
    """A scan of the page, signed in the rows that are the keys of `dates`. A torn one has lost its QR code."""
    paper, random = pages.render_pdf(pdf, page, SCALE), np.random.default_rng(3)
    for row, date in dates.items():
        sign(paper, row, random, BLUE)
        for digit, box in zip(f"{date:%d%m%y}" if date else "", layout.digit_boxes(row), strict=False):
            write_digit(paper, digit, ((box.left + 3.1) * SCALE, (box.top + 4.5) * SCALE), 6.5 * SCALE)
    if torn:
        paper[: 50 * SCALE, 150 * SCALE :] = 255
    return pages.to_file(paper, "JPEG")


def pdf_pages(content):
    with pypdfium2.PdfDocument(content) as pdf:
        return [" ".join(page.get_textpage().get_text_range().split()) for page in pdf]


def worksheet(response):
    assert response.status_code == 200
    return load_workbook(BytesIO(response.getvalue())).active


def table(response):
    """The numbered rows of a workbook, each by its columns' titles."""
    rows = list(worksheet(response).values)
    titles = next(row for row in rows if row[0] == "№")
    return [dict(zip(titles, row, strict=True)) for row in rows if isinstance(row[0], int)]
