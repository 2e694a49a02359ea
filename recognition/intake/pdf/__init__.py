"""PDF files: each page gives its own text where that can be trusted, and its image otherwise."""

import os
import re
import shutil
from typing import BinaryIO

from recognition.errors import DamagedFile
from recognition.intake.pdf.pdfium import PdfiumSource
from recognition.intake.source import Source
from recognition.settings import Settings

_TAIL_BYTES = 1 << 20


def open_pdf(stream: BinaryIO, settings: Settings) -> Source:
    _check_ending(stream)
    if settings.pdf_renderer == "poppler" and not shutil.which("pdftoppm"):
        raise ImportError('pdf_renderer="poppler" needs Poppler, and its pdftoppm is not on the PATH.')
    try:
        return PdfiumSource(stream, use_poppler=settings.pdf_renderer == "poppler")
    except DamagedFile:
        if not shutil.which("pdftoppm"):
            raise
    from recognition.intake.pdf.poppler import PopplerSource

    return PopplerSource(stream)


def _check_ending(stream: BinaryIO) -> None:
    """Renderers mend a cut-off file silently, and show what is missing as blank paper."""
    stream.seek(max(0, stream.seek(0, os.SEEK_END) - _TAIL_BYTES))
    tail = stream.read()
    end = max(tail.rfind(b"startxref"), tail.rfind(b"%%EOF"))
    if end < 0 or re.search(rb"\d \d{1,5} obj\b", tail[end:]):
        raise DamagedFile("The file is cut off: its end is missing. Copy or download it again.")
