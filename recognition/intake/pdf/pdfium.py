"""Reads PDF pages with PDFium."""

import threading
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from typing import TYPE_CHECKING, BinaryIO

import numpy as np
import pypdfium2 as pdfium
import pypdfium2.raw as raw
from PIL import Image

from recognition.errors import DamagedFile, EncryptedFile
from recognition.intake import jpeg, limits
from recognition.intake.pdf.bare_jpeg import bare_jpeg
from recognition.intake.pdf.contents import SCAN_COVERS, Contents, survey
from recognition.intake.pdf.geometry import TEXT_DPI, box_of, frame_size, to_frame
from recognition.intake.pdf.text_layer import read_layer
from recognition.intake.source import Scan, ScannedPage, Size, TextPage
from recognition.result import Block, Box

if TYPE_CHECKING:
    from recognition.intake.source import Pixels

# PDFium is not thread-safe, even across documents. Whatever it makes is also closed under this lock, and never left
# to the garbage collector, which runs in any thread.
LOCK = threading.RLock()
_PAGES_PER_OPENING = 16  # an open document keeps every stream that it has read


def open_document(stream: BinaryIO | bytes) -> pdfium.PdfDocument:
    try:
        return pdfium.PdfDocument(stream)
    except pdfium.PdfiumError as error:
        locked = error.err_code in (raw.FPDF_ERR_PASSWORD, raw.FPDF_ERR_SECURITY)
        raise (EncryptedFile if locked else DamagedFile) from error


class PdfiumSource:
    def __init__(self, stream: BinaryIO, use_poppler: bool) -> None:
        self._stream, self._use_poppler, self._pages_loaded = stream, use_poppler, 0
        with LOCK:
            self._document = open_document(stream)
            self.page_count = len(self._document)
            if self.page_count > limits.MAX_PAGES:
                self.close()
        limits.check_pages(self.page_count)

    def load(self, number: int) -> ScannedPage | TextPage:
        with self._page(number) as page:
            contents = survey(page)
            size = _size(page, contents)
            if not contents.is_scan and (layer := read_layer(page, contents, size)):
                blocks, rotation = layer
                return TextPage(size, self._with_insets(number, page, contents, blocks, size), rotation)
            if not (contents.images or contents.paths or contents.visible_text or raw.FPDFPage_GetAnnotCount(page)):
                return TextPage(size, ())
            _check_jpegs(contents)
            if not self._use_poppler and (scan := bare_jpeg(page, contents, size)):
                return ScannedPage(size, scan)
            pixels = self._render(number, page, size, grey=contents.is_bilevel)
            if pixels.min() == pixels.max():
                _check_images(contents)
            return ScannedPage(size, Scan(pixels, Box(0, 0, *size)))

    def picture(self, number: int, longest_side: int | None) -> Image.Image:
        with self._page(number) as page:
            width, height = _size(page, survey(page))
            scale = min(1, longest_side / max(width, height)) if longest_side else 1
            size = max(1, round(width * scale)), max(1, round(height * scale))
            return Image.fromarray(self._render(number, page, size))

    def close(self) -> None:
        with LOCK:
            self._document.close()

    @contextmanager
    def _page(self, number: int) -> Iterator[pdfium.PdfPage]:
        with LOCK:
            self._pages_loaded += 1
            if self._pages_loaded % _PAGES_PER_OPENING == 0:
                self._document.close()
                self._document = open_document(self._stream)
            with closing(self._document[number - 1]) as page:
                yield page

    def _render(self, number: int, page: pdfium.PdfPage, size: Size, grey: bool = False) -> "Pixels":
        if self._use_poppler:
            from recognition.intake.pdf.poppler import render

            return np.asarray(render(self._stream, number, size))
        width, height = size
        pixels = np.full((height, width) if grey else (height, width, 3), 255, np.uint8)
        layout = raw.FPDFBitmap_Gray if grey else raw.FPDFBitmap_BGR
        bitmap = raw.FPDFBitmap_CreateEx(width, height, layout, pixels.ctypes.data, pixels.strides[0])
        flags = raw.FPDF_ANNOT | (0 if grey else raw.FPDF_REVERSE_BYTE_ORDER)
        raw.FPDF_RenderPageBitmap(bitmap, page, 0, 0, width, height, 0, flags)
        raw.FPDFBitmap_Destroy(bitmap)
        if grey:
            return pixels
        sample = pixels[::3, ::3]
        is_grey = np.array_equal(sample[..., 0], sample[..., 1]) and np.array_equal(sample[..., 1], sample[..., 2])
        return np.ascontiguousarray(pixels[..., 0]) if is_grey else pixels

    def _with_insets(
        self, number: int, page: pdfium.PdfPage, contents: Contents, blocks: list[Block], size: Size
    ) -> list[Block | Scan]:
        parts: list[Block | Scan] = list(blocks)
        boxes = sorted((box_of(rect, to_frame(page, size), size) for rect in contents.insets), key=lambda box: box.top)
        if boxes:
            pixels = self._render(number, page, size)
            for box in boxes:
                below = (i for i, part in enumerate(parts) if _may_follow(part, box))
                inset = Scan(pixels[box.top : box.bottom, box.left : box.right].copy(), box)
                parts.insert(next(below, len(parts)), inset)
        return parts


def _may_follow(part: Block | Scan, picture: Box) -> bool:
    if isinstance(part, Scan) or (part.cell and (part.cell.row or part.cell.column)):  # a table stays whole
        return False
    return part.box.top >= picture.top


def _size(page: pdfium.PdfPage, contents: Contents) -> Size:
    return frame_size(page, contents.dpi if contents.is_scan else TEXT_DPI)


def _check_jpegs(contents: Contents) -> None:
    for image in contents.images:
        if contents.share([image]) >= SCAN_COVERS and image.item.get_filters(skip_simple=True) == ["DCTDecode"]:
            with suppress(SyntaxError, OSError):  # PDFium mends some headers, and fails by itself on the rest
                jpeg.whole(bytes(image.item.get_data(decode_simple=True)))


def _check_images(contents: Contents) -> None:
    """PDFium draws nothing for an image that it cannot decode, which would pass for a blank page."""
    for image in contents.images:
        bitmap = raw.FPDFImageObj_GetBitmap(image.item)
        if not bitmap:
            raise DamagedFile
        raw.FPDFBitmap_Destroy(bitmap)
