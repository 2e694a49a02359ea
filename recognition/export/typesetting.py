"""Sets the text of an office file on A4 pages."""

import io
import math
from html import escape
from itertools import groupby
from typing import Any

from reportlab.lib.pagesizes import A4, landscape
from reportlab.lib.styles import ParagraphStyle
from reportlab.platypus import Flowable, LongTable, Paragraph, SimpleDocTemplate

from recognition.export.font import LOCK, serif
from recognition.result import Block, Document

MARGIN = 50  # points
PORTRAIT_COLUMNS = 5
WORDS_AT_A_TIME = 600  # a paragraph is laid out anew for each page that it runs over


def typeset(document: Document) -> bytes:
    blocks = [block for page in document.pages for block in page.blocks]
    columns = max((block.cell.column + 1 for block in blocks if block.cell), default=0)
    size = landscape(A4) if columns > PORTRAIT_COLUMNS else A4
    with LOCK:
        body = ParagraphStyle("body", fontName=serif().fontName, fontSize=11, leading=15, spaceAfter=7)
        story: list[Flowable] = []
        for table, group in groupby(blocks, lambda block: block.cell and block.cell.table):
            if table is None:
                story += [paragraph for block in group for paragraph in _paragraphs(block, body)]
            else:
                rows = [list(row) for _, row in groupby(group, lambda block: block.cell and block.cell.row)]
                story.append(_table(rows, body, size[0] - 2 * MARGIN))
        out = io.BytesIO()
        SimpleDocTemplate(
            out,
            pagesize=size,
            leftMargin=MARGIN,
            rightMargin=MARGIN,
            topMargin=MARGIN,
            bottomMargin=MARGIN,
            title="",
            author="",
        ).build(story)
    return out.getvalue()


def _paragraphs(block: Block, style: ParagraphStyle) -> list[Paragraph]:
    words = block.text.split()
    starts = range(0, len(words), WORDS_AT_A_TIME)
    return [Paragraph(escape(" ".join(words[start : start + WORDS_AT_A_TIME])), style) for start in starts]


def _share(column: list[Block]) -> float:
    """Room for the column's longest word, and more the more text it has."""
    longest_word = max((len(word.text) for cell in column for word in cell.words), default=0)
    return 2 + min(longest_word, 20) + math.sqrt(min(max(len(cell.text) for cell in column), 400))


def _table(rows: list[list[Block]], body: ParagraphStyle, width: float) -> LongTable:
    columns = max(map(len, rows))
    size = max(3, min(9, width / columns / 7))
    style = ParagraphStyle("cell", body, fontSize=size, leading=1.25 * size, spaceAfter=0)
    cells = [[_paragraphs(cell, style) or "" for cell in row] + [""] * (columns - len(row)) for row in rows]
    shares = [_share([row[column] for row in rows if column < len(row)]) for column in range(columns)]
    look: list[Any] = [("GRID", (0, 0), (-1, -1), 0.4, "grey"), ("VALIGN", (0, 0), (-1, -1), "TOP")]
    look += [(side, (0, 0), (-1, -1), size / 4) for side in ("LEFTPADDING", "RIGHTPADDING")]
    widths = [width * share / sum(shares) for share in shares]
    return LongTable(cells, widths, style=look, splitInRow=1, spaceAfter=body.leading)
