"""What is drawn on a PDF page, and so whether it is a scan."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from recognition.intake import limits
from recognition.intake.pdf.geometry import TEXT_DPI, Rect, area, overlap

SCAN_COVERS = 0.4  # images over this share of a page make it a scan...
BODY_TEXT_COVERS = 0.12  # ...unless text over this share is drawn on top: then they are a background
INSET_COVERS = 0.03  # smaller pictures are emblems and signatures
OUTLINED_LETTERS = 150  # this many curved shapes are text that was turned into outlines
LAYERED_DPI = 200
_INVISIBLE = (raw.FPDF_TEXTRENDERMODE_INVISIBLE, raw.FPDF_TEXTRENDERMODE_CLIP)


class Drawn(NamedTuple):
    item: pdfium.PdfObject
    rect: Rect
    form: pdfium.PdfObject | None  # that it lies in
    matrix: pdfium.PdfMatrix  # from that form to the page


@dataclass
class Contents:
    page: Rect
    images: list[Drawn] = field(default_factory=list)
    visible_text: list[Drawn] = field(default_factory=list)
    hidden_text: list[Drawn] = field(default_factory=list)  # invisible, or under a scan: another program's OCR
    paths: list[Drawn] = field(default_factory=list)

    def share(self, drawn: list[Drawn]) -> float:
        return sum(area(overlap(one.rect, self.page)) for one in drawn) / area(self.page)

    @property
    def is_scan(self) -> bool:
        if self.share(self.visible_text) >= BODY_TEXT_COVERS:
            return False
        if not self.visible_text or self.share(self.images) >= SCAN_COVERS:
            return True
        return sum(raw.FPDFPath_CountSegments(path.item) > 10 for path in self.paths) >= OUTLINED_LETTERS

    @property
    def is_bilevel(self) -> bool:
        """Whether it is one black-and-white scan, with no colour to keep."""
        only_image = len(self.images) == 1 and not (self.paths or self.visible_text)
        return only_image and bool({"CCITTFaxDecode", "JBIG2Decode"} & set(self.images[0].item.get_filters()))

    @property
    def insets(self) -> list[Rect]:
        """Pictures on a digital page that may hold text of their own, such as a pasted approval block."""
        found: list[Rect] = []
        for image in self.images:
            taken = [text.rect for text in self.visible_text] + found
            if self.share([image]) >= INSET_COVERS:
                covered = sum(area(overlap(image.rect, rect)) for rect in taken)
                if covered < 0.02 * area(image.rect):
                    found.append(image.rect)
        return found

    @property
    def dpi(self) -> float:
        """The resolution that loses nothing of the scan."""
        large = [image for image in self.images if self.share([image]) >= INSET_COVERS]
        dpi = max((_dpi(image) for image in large), default=TEXT_DPI)
        # A layered scan keeps its letters in a mask, finer than the images that PDFium reports.
        layered = self.share(large) > 1.5
        return max(dpi, LAYERED_DPI) if layered or self.share(self.images) < SCAN_COVERS else dpi


def survey(page: pdfium.PdfPage) -> Contents:
    contents = Contents(page.get_bbox())
    for drawn in _walk(page, None, pdfium.PdfMatrix()):
        if drawn.item.type == raw.FPDF_PAGEOBJ_IMAGE:
            limits.check_pixels(*drawn.item.get_px_size())
            contents.images.append(drawn)
            if contents.share([drawn]) >= SCAN_COVERS:
                above: list[Drawn] = []
                for text in contents.visible_text:
                    covered = area(overlap(text.rect, drawn.rect)) >= 0.9 * area(text.rect)
                    (contents.hidden_text if covered else above).append(text)
                contents.visible_text = above
        elif drawn.item.type == raw.FPDF_PAGEOBJ_TEXT:
            if raw.FPDFTextObj_GetTextRenderMode(drawn.item) in _INVISIBLE:
                contents.hidden_text.append(drawn)
            elif area(drawn.rect):
                contents.visible_text.append(drawn)
        else:
            contents.paths.append(drawn)
    return contents


def _walk(page: pdfium.PdfPage, form: pdfium.PdfObject | None, matrix: pdfium.PdfMatrix) -> Iterator[Drawn]:
    for item in page.get_objects(max_depth=1, form=form):
        if item.type == raw.FPDF_PAGEOBJ_FORM:
            yield from _walk(page, item, item.get_matrix().multiply(matrix))
        else:
            yield Drawn(item, matrix.on_rect(*item.get_bounds()) if form else item.get_bounds(), form, matrix)


def _dpi(image: Drawn) -> float:
    matrix = image.item.get_matrix().multiply(image.matrix)
    width, height = image.item.get_px_size()
    return float(72 * max(width / math.hypot(matrix.a, matrix.b), height / math.hypot(matrix.c, matrix.d)))
