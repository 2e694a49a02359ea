"""Puts images into one PDF, a page each, losing nothing of them.

PDF libraries recompress images or hold them all unpacked. A PDF of bare images is simple enough to write directly.
"""

import io
import zlib
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, NamedTuple

from recognition.errors import EmptyFile, UnknownFormat, decoding
from recognition.intake import formats, limits

if TYPE_CHECKING:
    from PIL.Image import Image

    from recognition.intake.images import ImageSource

A4_HEIGHT = 842  # points
# For each EXIF orientation, the matrix that sets the stored image upright in the unit square.
_UPRIGHT = {
    1: "1 0 0 1 0 0",
    2: "-1 0 0 1 1 0",
    3: "-1 0 0 -1 1 1",
    4: "1 0 0 -1 0 1",
    5: "0 -1 -1 0 1 1",
    6: "0 -1 1 0 0 1",
    7: "0 1 1 0 0 0",
    8: "0 1 -1 0 1 0",
}


class Sheet(NamedTuple):
    """An encoded image that fills a page."""

    data: bytes
    encoding: str  # entries of the image's PDF dictionary
    size: tuple[int, int]
    dpi: float = 0
    orientation: int = 1


BLANK = Sheet(b"\xff" * 5 * 7, "/ColorSpace/DeviceGray/BitsPerComponent 8", (5, 7))


def combine_images(images: Iterable[bytes]) -> bytes:
    """One PDF of several photos or scans, in the order given. JPEGs go in byte for byte."""
    pdf = write_pdf(sheet for data in images for sheet in sheets(data))
    limits.check_bytes(len(pdf))
    return pdf


def sheets(data: bytes, blank: Iterable[int] = ()) -> Iterator[Sheet]:
    """The pages of an image file; those numbered in `blank` are not decoded."""
    from recognition.intake.images import ImageSource

    format = formats.identify(data)
    if not format.media_type.startswith("image/"):
        raise UnknownFormat(f"Only images can be joined into one document, and this is a {format.name.upper()} file.")
    with decoding():
        source = ImageSource(io.BytesIO(data), format)
        for number in range(1, source.page_count + 1):
            yield BLANK if number in blank else _sheet(source, number, format, data)


def write_pdf(pages: Iterable[Sheet]) -> bytes:
    out = io.BytesIO()
    out.write(b"%PDF-1.4\n%\xe2\xe3\xcf\xd3\n")
    offsets: dict[int, int] = {}

    def add(number: int, entries: str, stream: bytes | None = None) -> None:
        offsets[number] = out.tell()
        if stream is None:
            out.write(f"{number} 0 obj\n<<{entries}>>\nendobj\n".encode())
        else:
            head = f"{number} 0 obj\n<<{entries}/Length {len(stream)}>>\nstream\n"
            out.writelines([head.encode(), stream, b"\nendstream\nendobj\n"])

    kids = []
    for sheet in pages:
        page = len(offsets) + 3
        kids.append(f"{page} 0 R")
        limits.check_pages(len(kids))
        width, height = _page_size(sheet)
        resources = f"/Resources<</XObject<</Scan {page + 2} 0 R>>>>"
        add(page, f"/Type/Page/Parent 2 0 R/MediaBox[0 0 {width} {height}]{resources}/Contents {page + 1} 0 R")
        add(page + 1, "", f"q {width} 0 0 {height} 0 0 cm {_UPRIGHT[sheet.orientation]} cm /Scan Do Q".encode())
        add(page + 2, f"/Subtype/Image/Width {sheet.size[0]}/Height {sheet.size[1]}{sheet.encoding}", sheet.data)
    if not kids:
        raise EmptyFile("There are no images to join.")
    add(1, "/Type/Catalog/Pages 2 0 R")
    add(2, f"/Type/Pages/Count {len(kids)}/Kids[{' '.join(kids)}]")
    count, start = len(offsets) + 1, out.tell()
    table = "".join(f"{offset:010} 00000 n \n" for _, offset in sorted(offsets.items()))
    out.write(f"xref\n0 {count}\n0000000000 65535 f \n{table}".encode())
    out.write(f"trailer\n<</Size {count}/Root 1 0 R>>\nstartxref\n{start}\n%%EOF\n".encode())
    return out.getvalue()


def _sheet(source: "ImageSource", number: int, format: formats.Format, data: bytes) -> Sheet:
    from recognition.intake.images import orientation, resolution

    stored = source.frame(number)
    across, down = resolution(stored)
    dpi, bilevel = max(across, down), stored.mode == "1"
    if format == formats.JPEG and stored.mode in ("L", "RGB") and across == down:
        return Sheet(data, _colours(stored) + "/Filter/DCTDecode", stored.size, dpi, orientation(stored))
    lossy = format in (formats.JPEG, formats.HEIC, formats.AVIF, formats.WEBP, formats.JPEG2000)
    lossy |= "jpeg" in str(stored.info.get("compression"))
    image = source.picture(number, None)
    if bilevel:
        encoding = "/ColorSpace/DeviceGray/BitsPerComponent 1/Filter/CCITTFaxDecode"
        return Sheet(_group4(image), f"{encoding}/DecodeParms<</K -1/Columns {image.width}>>", image.size, dpi)
    if lossy:
        image.save(jpeg := io.BytesIO(), "JPEG", quality=90)
        return Sheet(jpeg.getvalue(), _colours(image) + "/Filter/DCTDecode", image.size, dpi)
    return Sheet(zlib.compress(image.tobytes()), _colours(image) + "/Filter/FlateDecode", image.size, dpi)


def _group4(image: "Image") -> bytes:
    """The fax code of a black-and-white image, cut out of a TIFF of one strip."""
    from PIL.TiffImagePlugin import STRIPBYTECOUNTS, STRIPOFFSETS, TiffImageFile

    ink = image.point(lambda value: 255 * (value < 128), "1")
    ink.save(tiff := io.BytesIO(), "TIFF", compression="group4", strip_size=image.width * image.height)
    tiff.seek(0)
    tags = TiffImageFile(tiff).tag_v2
    return tiff.getvalue()[tags[STRIPOFFSETS][0] :][: tags[STRIPBYTECOUNTS][0]]


def _colours(image: "Image") -> str:
    return f"/ColorSpace/Device{'Gray' if image.mode == 'L' else 'RGB'}/BitsPerComponent 8"


def _page_size(sheet: Sheet) -> tuple[float, float]:
    width, height = sheet.size[::-1] if sheet.orientation >= 5 else sheet.size
    scale = 72 / sheet.dpi if 100 <= sheet.dpi <= 1200 else A4_HEIGHT / max(width, height)
    return round(width * scale, 3), round(height * scale, 3)
