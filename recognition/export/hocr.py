"""hOCR 1.2: XHTML with each word's box and confidence."""

from collections.abc import Iterator
from html import escape
from itertools import groupby

from recognition.result import Block, Box, Document, Page

_HEAD = """<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE html>
<html xmlns="http://www.w3.org/1999/xhtml">
<head>
<title>{title}</title>
<meta http-equiv="Content-Type" content="text/html; charset=utf-8"/>
<meta name="ocr-system" content="edms"/>
<meta name="ocr-capabilities" content="ocr_page ocr_carea ocr_table ocr_par ocr_line ocrx_word ocrp_wconf"/>
<meta name="ocr-number-of-pages" content="{pages}"/>
</head>
<body>"""


def to_hocr(document: Document, title: str = "") -> str:
    lines = [_HEAD.format(title=escape(title), pages=len(document.pages))]
    for page in document.pages:
        lines += _page(page)
    return "\n".join([*lines, "</body>", "</html>"])


def _bbox(box: Box) -> str:
    return "bbox {} {} {} {}".format(*box)


def _page(page: Page) -> Iterator[str]:
    frame = _bbox(Box(0, 0, page.width, page.height))
    yield f'<div class="ocr_page" id="page_{page.number}" title="{frame}; ppageno {page.number - 1}">'
    for table, group in groupby(page.blocks, lambda block: block.cell and block.cell.table):
        blocks = list(group)
        if table is None:
            for block in blocks:
                yield f'<div class="ocr_carea" title="{_bbox(block.box)}">{_paragraph(block, page)}</div>'
            continue
        yield f'<table class="ocr_table" title="{_bbox(Box.around(cell.box for cell in blocks if cell.lines))}">'
        for _, row in groupby(blocks, lambda block: block.cell and block.cell.row):
            yield "<tr>" + "".join(f"<td>{_paragraph(cell, page)}</td>" for cell in row) + "</tr>"
        yield "</table>"
    yield "</div>"


def _paragraph(block: Block, page: Page) -> str:
    if not block.lines:
        return ""
    angle = f"; textangle {page.rotation}" if page.rotation else ""
    lines = []
    for line in block.lines:
        words = " ".join(
            f'<span class="ocrx_word" title="{_bbox(word.box)}; x_wconf {round(100 * word.confidence)}">'
            f"{escape(word.text)}</span>"
            for word in line.words
        )
        lines.append(f'<span class="ocr_line" title="{_bbox(line.box)}{angle}">{words}</span>')
    return f'<p class="ocr_par" title="{_bbox(block.box)}">\n' + "\n".join(lines) + "\n</p>"
