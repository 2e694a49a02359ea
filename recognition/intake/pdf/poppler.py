"""Renders PDF pages with Poppler, where it is installed: by setting, and for files that PDFium refuses."""

from typing import BinaryIO

import numpy as np
from pdf2image import convert_from_bytes, pdfinfo_from_bytes
from PIL import Image

from recognition.errors import DamagedFile
from recognition.intake import limits
from recognition.intake.pdf.geometry import A4_SIDE
from recognition.intake.source import Scan, ScannedPage, Size
from recognition.result import Box

TIMEOUT = 60  # seconds


class PopplerSource:
    """Reads every page as a scan."""

    def __init__(self, stream: BinaryIO) -> None:
        self._stream = stream
        stream.seek(0)
        self.page_count = int(pdfinfo_from_bytes(stream.read(), timeout=TIMEOUT)["Pages"])
        limits.check_pages(self.page_count)
        if not self.page_count:
            raise DamagedFile

    def load(self, number: int) -> ScannedPage:
        image = self.picture(number, None)
        return ScannedPage(image.size, Scan(np.asarray(image), Box(0, 0, *image.size)))

    def picture(self, number: int, longest_side: int | None) -> Image.Image:
        return render(self._stream, number, min(longest_side or A4_SIDE, A4_SIDE))

    def close(self) -> None:
        pass


def render(stream: BinaryIO, number: int, size: Size | int) -> Image.Image:
    """A page at an exact size, or with a given longer side."""
    stream.seek(0)
    longer = size if isinstance(size, int) else max(size)
    [image] = convert_from_bytes(
        stream.read(), first_page=number, last_page=number, size=longer, use_cropbox=True, timeout=TIMEOUT
    )
    return image if isinstance(size, int) else image.resize(size)
