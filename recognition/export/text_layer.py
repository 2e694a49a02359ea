"""Lays invisible text over a PDF's scanned pages, each word on its own image."""

import ctypes
import io
import math
from collections.abc import Iterator
from contextlib import closing
from statistics import median

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from recognition.export import font as fonts
from recognition.intake.pdf.contents import survey
from recognition.intake.pdf.geometry import Rect, area, overlap, to_frame
from recognition.intake.pdf.pdfium import LOCK, open_document
from recognition.result import Document, Line, Page, Word

# The text is never drawn, so one glyph stands for every character: the font stays tiny and fits any alphabet.
_GLYPH = "H"
_TO_UNICODE = """/CIDInit /ProcSet findresource begin 12 dict begin begincmap
/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def
/CMapName /Adobe-Identity-UCS def /CMapType 2 def
1 begincodespacerange <0000> <FFFF> endcodespacerange
{}
endcmap CMapName currentdict /CMap defineresource pop end end"""
BASELINE = 0.2  # how far up a line's box its baseline lies


def add_text_layer(data: bytes, document: Document) -> bytes:
    # On a page with its own text, only the words that were read from pictures are missing.
    pages = [page for page in document.pages if page.width and any(page.words)]
    if all(page.source == "text" and page.confidence == 1 for page in pages):
        return data
    with LOCK, closing(open_document(data)) as pdf:
        characters = sorted({" ", *(character for page in pages for word in page.words for character in word.text)})
        with closing(_Font(pdf, characters)) as font:
            for page in pages:
                with closing(pdf[page.number - 1]) as sheet:
                    _write_page(sheet, page, font)
        pdf.save(out := io.BytesIO())
    return out.getvalue()


class _Font:
    def __init__(self, pdf: pdfium.PdfDocument, characters: list[str]) -> None:
        self._pdf = pdf
        self._codes = {character: code for code, character in enumerate(characters, 1)}
        with fonts.LOCK:
            face = fonts.serif().face
            program, self.advance = face.makeSubset([ord(_GLYPH)]), face.charWidths[ord(_GLYPH)] / 1000
        entries = (
            f"1 beginbfchar <{code:04X}> <{character.encode('utf-16-be', 'replace').hex()}> endbfchar"
            for character, code in self._codes.items()
        )
        glyphs = b"\0\1" * (len(characters) + 1)
        to_unicode = _TO_UNICODE.format("\n".join(entries)).encode()
        self._font = raw.FPDFText_LoadCidType2Font(pdf, *_buffer(program), to_unicode, *_buffer(glyphs))

    def write(self, sheet: pdfium.PdfPage, text: str, matrix: pdfium.PdfMatrix) -> None:
        item = raw.FPDFPageObj_CreateTextObj(self._pdf, self._font, 1)
        raw.FPDFText_SetCharcodes(item, (ctypes.c_uint32 * len(text))(*map(self._codes.__getitem__, text)), len(text))
        raw.FPDFTextObj_SetTextRenderMode(item, raw.FPDF_TEXTRENDERMODE_INVISIBLE)
        raw.FPDFPageObj_Transform(item, *matrix.get())
        raw.FPDFPage_InsertObject(sheet, item)

    def close(self) -> None:
        raw.FPDFFont_Close(self._font)


def _buffer(data: bytes) -> tuple["ctypes.Array[ctypes.c_uint8]", int]:
    return (ctypes.c_uint8 * len(data)).from_buffer_copy(data), len(data)


def _write_page(sheet: pdfium.PdfPage, page: Page, font: _Font) -> None:
    contents = survey(sheet)
    from_frame = _inverse(to_frame(sheet, (page.width, page.height)))
    lines = [line for block in page.blocks for line in block.lines if line.words]
    if page.source == "text":
        insets = contents.insets
        lines = [line for line in lines if any(_holds(inset, from_frame.on_rect(*line.box)) for inset in insets)]
        if not lines:
            return
    # Another program's reading would double ours, and is often garbage.
    for hidden in contents.hidden_text:
        if hidden.form:
            removed = raw.FPDFFormObj_RemoveObject(hidden.form, hidden.item)
        else:
            removed = raw.FPDFPage_RemoveObject(sheet, hidden.item)
        if removed:
            raw.FPDFPageObj_Destroy(hidden.item)
    for line in lines:
        for word, matrix in _placed(line, page, font.advance):
            font.write(sheet, word.text + " ", matrix.multiply(from_frame))
    sheet.gen_content()


def _placed(line: Line, page: Page, advance: float) -> Iterator[tuple[Word, pdfium.PdfMatrix]]:
    """Each word with the matrix that stretches it over its box. A line's words share one baseline and size."""
    angle = -math.radians(page.rotation + page.skew)  # of the writing, in the frame, where y runs down
    cos, sin = math.cos(angle), math.sin(angle)
    words = [word for word in line.words if word.text]
    spans = []
    for word in words:
        left, top, right, bottom = word.box
        x, y = (left + right) / 2, (top + bottom) / 2
        # The box is drawn around the slanted word, so it is larger than the word.
        length = ((right - left) * abs(cos) - (bottom - top) * abs(sin)) / (cos**2 - sin**2 or 1)
        height = ((bottom - top) * abs(cos) - (right - left) * abs(sin)) / (cos**2 - sin**2 or 1)
        spans.append((x * cos + y * sin, y * cos - x * sin, max(length, 1), max(height, 1)))
    if not spans:
        return
    size, middle = median(span[3] for span in spans), median(span[1] for span in spans)
    for word, (along, across, length, _) in zip(words, spans, strict=True):
        centre = middle if abs(across - middle) < size / 3 else across  # a photo's lines bend
        matrix = pdfium.PdfMatrix().scale(length / (advance * len(word.text)), -size)
        matrix = matrix.translate(along - length / 2, centre + size * (0.5 - BASELINE))
        yield word, matrix.multiply(pdfium.PdfMatrix(cos, sin, -sin, cos, 0, 0))


def _holds(outer: Rect, inner: Rect) -> bool:
    return area(overlap(outer, inner)) > area(inner) / 2


def _inverse(matrix: pdfium.PdfMatrix) -> pdfium.PdfMatrix:
    a, b, c, d, e, f = matrix.get()
    return pdfium.PdfMatrix(*(value / (a * d - b * c) for value in (d, -b, -c, a, c * f - d * e, b * e - a * f)))
