"""Image files: upright, opaque, 8-bit, with square pixels, and decoded no larger than reading needs."""

import io
import math
import warnings
from collections.abc import Callable
from importlib import import_module
from typing import BinaryIO

import numpy as np
from PIL import Image, ImageFile

from recognition.errors import DamagedFile
from recognition.intake import formats, jpeg, limits
from recognition.intake.source import Scan, ScannedPage, Size
from recognition.result import Box

# An image is reduced by a whole factor as long as it keeps this much: A4 at about 150 dpi.
MIN_LONGER_SIDE = 1700
MIN_SHORTER_SIDE = 1100
MIN_DPI = 145
MAX_SIDE = 7000

_DECODERS = {
    formats.JPEG: "PIL.JpegImagePlugin.JpegImageFile",
    formats.PNG: "PIL.PngImagePlugin.PngImageFile",
    formats.TIFF: "PIL.TiffImagePlugin.TiffImageFile",
    formats.BMP: "PIL.BmpImagePlugin.BmpImageFile",
    formats.GIF: "PIL.GifImagePlugin.GifImageFile",
    formats.WEBP: "PIL.WebPImagePlugin.WebPImageFile",
    formats.AVIF: "PIL.AvifImagePlugin.AvifImageFile",
    formats.JPEG2000: "PIL.Jpeg2KImagePlugin.Jpeg2KImageFile",
    formats.HEIC: "pi_heif.as_plugin.HeifImageFile",
}
_EXIF_ORIENTATION, _TIFF_SUBFILE_TYPE = 274, 254
_TURNS = {
    2: Image.Transpose.FLIP_LEFT_RIGHT,
    3: Image.Transpose.ROTATE_180,
    4: Image.Transpose.FLIP_TOP_BOTTOM,
    5: Image.Transpose.TRANSPOSE,
    6: Image.Transpose.ROTATE_270,
    7: Image.Transpose.TRANSVERSE,
    8: Image.Transpose.ROTATE_90,
}

# Pillow's own limit is below ours, and can only be set for the whole process.
if Image.MAX_IMAGE_PIXELS is not None:
    Image.MAX_IMAGE_PIXELS = max(Image.MAX_IMAGE_PIXELS, limits.MAX_PIXELS)
# Broken metadata is common and harmless, and broken pixels are reported as such.
warnings.filterwarnings("ignore", category=UserWarning, module=r"PIL\.TiffImagePlugin")


class ImageSource:
    def __init__(self, stream: BinaryIO, format: formats.Format) -> None:
        self._stream, self._format = stream, format
        module, _, name = _DECODERS[format].rpartition(".")
        self._decoder: Callable[[BinaryIO], ImageFile.ImageFile] = getattr(import_module(module), name)
        image = self._open()
        limits.check_pixels(*image.size)
        if format == formats.JPEG:
            stream.seek(0)
            self._stream = io.BytesIO(jpeg.whole(stream.read()))
        # The further frames of other formats are animation, previews or depth maps.
        self._frames = _tiff_pages(image) if format == formats.TIFF else [image.tell()]
        self._tiff = image if format == formats.TIFF else None
        self.page_count = len(self._frames)

    def load(self, number: int) -> ScannedPage:
        image = self.frame(number)
        factor = reduction(_squared(image), min(resolution(image)))
        if self._format == formats.JPEG and image.size == _squared(image) and orientation(image) == 1:
            self._stream.seek(0)
            if (pixels := jpeg.decode(self._stream.read(), factor)) is not None:
                return ScannedPage(image.size, Scan(pixels, Box(0, 0, *image.size)))
        decoded, size = _decode(image, factor)
        return ScannedPage(size, Scan(np.asarray(decoded), Box(0, 0, *size)))

    def picture(self, number: int, longest_side: int | None) -> Image.Image:
        stored = self.frame(number)
        image, _ = _decode(stored, max(1, max(_squared(stored)) // longest_side) if longest_side else 1)
        if longest_side:
            image.thumbnail((longest_side, longest_side), Image.Resampling.LANCZOS)
        return image.copy()

    def frame(self, number: int) -> ImageFile.ImageFile:
        """The page as it is stored, not yet decoded."""
        # A TIFF stays open, since finding a page means walking all those before it.
        image, self._tiff = self._tiff or self._open(), None
        image.seek(self._frames[number - 1])
        if self._format == formats.TIFF:
            self._tiff = image
        return image

    def close(self) -> None:
        self._tiff = None

    def _open(self) -> ImageFile.ImageFile:
        self._stream.seek(0)
        return self._decoder(self._stream)


def reduction(size: Size, dpi: float = 0) -> int:
    """By what whole factor an image can shrink and still be read as well."""
    factor = min(max(size) / MIN_LONGER_SIDE, min(size) / MIN_SHORTER_SIDE)
    if dpi >= 200:  # a large sheet; lower figures are mostly a camera's or an editor's default
        factor = min(factor, dpi / MIN_DPI)
    return max(1, int(factor), math.ceil(math.sqrt(size[0] * size[1]) / MAX_SIDE))


def resolution(image: Image.Image) -> tuple[float, float]:
    """Dots an inch, across and down; zeros where the file does not say."""
    try:
        across, down = (float(value) for value in image.info.get("dpi") or image.info["resolution"])
    except (KeyError, TypeError, ValueError, ZeroDivisionError):
        return 0, 0
    return (across, down) if across > 0 and down > 0 and 1 / 4.5 < across / down < 4.5 else (0, 0)


def orientation(image: Image.Image) -> int:
    """The EXIF orientation, from 1 to 8; 1 where it is missing or makes no sense."""
    try:
        value = image.getexif().get(_EXIF_ORIENTATION)
    except Exception:
        return 1
    return int(value) if value in _TURNS else 1


def _tiff_pages(image: ImageFile.ImageFile) -> list[int]:
    pages: list[int] = []
    for frame in range(2 * limits.MAX_PAGES + 2):
        try:
            image.seek(frame)
        except EOFError:
            break
        except Exception:
            pages.append(frame)  # the chain of pages breaks here: the reader will mark this one as damaged
            break
        is_thumbnail = image.getexif().get(_TIFF_SUBFILE_TYPE) == 1 and max(image.size) < 600
        if not (is_thumbnail and pages):
            limits.check_pixels(*image.size)
            pages.append(frame)
            limits.check_pages(len(pages))
    return pages


def _squared(image: Image.Image) -> Size:
    """The image's size once its pixels are square, as a fax's are not."""
    across, down = resolution(image)
    if not across or abs(across / down - 1) < 0.1:
        return image.size
    size = round(image.width * max(1, down / across)), round(image.height * max(1, across / down))
    limits.check_pixels(*size)
    return size


def _decode(stored: ImageFile.ImageFile, factor: int) -> tuple[Image.Image, Size]:
    """The image reduced by about `factor`, and its size when not reduced."""
    size, full_width = _squared(stored), stored.width
    if not all(size):
        raise DamagedFile
    stretched = size != stored.size
    if factor > 1:
        stored.draft(None, (stored.width // factor, stored.height // factor))  # JPEG decodes straight to 1/2, 1/4, 1/8
    stored.load()
    turn = orientation(stored)  # after loading, since the TIFF and HEIC decoders turn the image themselves
    image = _grey_or_rgb(stored)
    if stretched:
        image = image.resize((max(1, size[0] // factor), max(1, size[1] // factor)), Image.Resampling.BICUBIC)
    elif (remaining := factor // round(full_width / image.width)) > 1:
        image = image.reduce(remaining)
    if turn in _TURNS:
        image = image.transpose(_TURNS[turn])
    return image, (size[::-1] if turn >= 5 else size)


def _grey_or_rgb(image: Image.Image) -> Image.Image:
    if image.mode.startswith(("I", "F")):
        # Pillow would clip deep grey at 255. Scanners also store 10 or 12 bits in 16, so scale by what is there.
        deep = np.nan_to_num(np.asarray(image, np.float32)).clip(0)
        return Image.fromarray((deep * (255 / (deep.max() or 1))).astype(np.uint8))
    mode = "L" if image.mode in ("1", "L", "LA", "La") else "RGB"
    if image.has_transparency_data:
        layer = image.convert(mode + "A")
        paper = Image.new(mode, image.size, "white")
        paper.paste(layer, mask=layer)
        return paper
    if image.mode == "P":
        palette = image.getpalette() or []
        mode = "L" if palette[0::3] == palette[1::3] == palette[2::3] else "RGB"
    return image if image.mode == mode else image.convert(mode)
