"""A short cut for the commonest scan, a page that is one JPEG: decoding is several times faster than rendering."""

import ctypes
import io

import numpy as np
import pypdfium2 as pdfium
import pypdfium2.raw as raw
from PIL.JpegImagePlugin import JpegImageFile

from recognition.intake import jpeg
from recognition.intake.images import reduction
from recognition.intake.pdf.contents import Contents, Drawn
from recognition.intake.pdf.geometry import area, box_of, overlap, to_frame
from recognition.intake.source import Scan, Size

WHOLE = 0.99  # of the image must be in sight
DARKEST_PAPER = 100  # a darker page may be a negative that the PDF inverts


def bare_jpeg(page: pdfium.PdfPage, contents: Contents, size: Size) -> Scan | None:
    """The page's only image, as the page shows it. None wherever rendering might show something else."""
    if len(contents.images) != 1 or contents.paths or contents.visible_text or raw.FPDFPage_GetAnnotCount(page):
        return None
    [image] = contents.images
    stored, factor = image.item.get_px_size(), reduction(image.item.get_px_size(), contents.dpi)
    if image.item.get_filters(skip_simple=True) != ["DCTDecode"] or not _in_sight(image, contents):
        return None
    to_pixels = to_frame(page, size)
    a, b, c, d, _, _ = image.item.get_matrix().multiply(image.matrix).multiply(to_pixels).get()
    sideways = abs(b) > abs(a)
    across, down, slant = (b, c, abs(a) + abs(d)) if sideways else (a, d, abs(b) + abs(c))
    if slant > 1 or abs(abs(across / down) * stored[1] / stored[0] - 1) > 0.05:
        return None
    data = bytes(image.item.get_data(decode_simple=True))
    try:
        pixels = jpeg.decode(data, factor) if JpegImageFile(io.BytesIO(data)).size == stored else None
    except (SyntaxError, OSError):  # PDFium mends some headers
        return None
    if pixels is None or pixels[::16, ::16].mean() < DARKEST_PAPER:
        return None
    # An image's first row lies at the top of its own space, where y runs up.
    pixels = pixels[:: -1 if down > 0 else 1, :: 1 if across > 0 else -1]
    pixels = np.ascontiguousarray(pixels.swapaxes(0, 1) if sideways else pixels)
    return Scan(pixels, box_of(image.rect, to_pixels, size))


def _in_sight(image: Drawn, contents: Contents) -> bool:
    """Whether neither the page's edge nor a clipping path crops it."""
    seen, x, y = overlap(image.rect, contents.page), ctypes.c_float(), ctypes.c_float()
    for item in filter(None, (image.item, image.form)):
        clip = raw.FPDFPageObj_GetClipPath(item)
        for path in range(raw.FPDFClipPath_CountPaths(clip)):
            points = []
            for index in range(raw.FPDFClipPath_CountPathSegments(clip, path)):
                raw.FPDFPathSegment_GetPoint(raw.FPDFClipPath_GetPathSegment(clip, path, index), x, y)
                points.append(image.matrix.on_point(x.value, y.value) if item is image.item else (x.value, y.value))
            if not 4 <= len(points) <= 5:
                return False
            xs, ys = zip(*points, strict=True)
            seen = overlap(seen, (min(xs), min(ys), max(xs), max(ys)))
    return area(seen) >= WHOLE * area(image.rect)
