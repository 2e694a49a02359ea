"""JPEG, in a file of its own or inside a PDF."""

import io
from typing import TYPE_CHECKING

import numpy as np
from PIL.JpegImagePlugin import JpegImageFile

from recognition.errors import DamagedFile

if TYPE_CHECKING:
    from recognition.intake.source import Pixels

_END = b"\xff\xd9"
_FILLER = 128


def whole(data: bytes) -> bytes:
    """Refuses a cut-off image, which decoders would finish in grey. One that lacks only its end marker is given it."""
    JpegImageFile(stream := io.BytesIO(data))
    if data.find(_END, stream.tell()) >= 0:
        return data
    image = JpegImageFile(io.BytesIO(data + _END))
    image.draft("L", (1, 1))
    corner = np.asarray(image)[-1, -1]
    if image.info.get("progressive") or np.abs(corner.astype(int) - _FILLER).max() <= 1:
        raise DamagedFile
    return data + _END


def decode(data: bytes, factor: int) -> "Pixels | None":
    """Reduced by at most `factor`, a third faster than through Pillow. None for CMYK and other rare kinds."""
    import cv2

    mode = JpegImageFile(io.BytesIO(data)).mode
    if mode not in ("L", "RGB"):
        return None
    scales = {8: cv2.IMREAD_REDUCED_GRAYSCALE_8, 4: cv2.IMREAD_REDUCED_GRAYSCALE_4, 2: cv2.IMREAD_REDUCED_GRAYSCALE_2}
    flags = next((flag for scale, flag in scales.items() if scale <= factor), 0) | cv2.IMREAD_IGNORE_ORIENTATION
    pixels = cv2.imdecode(np.frombuffer(data, np.uint8), flags | (cv2.IMREAD_COLOR_RGB if mode == "RGB" else 0))
    return None if pixels is None else pixels.astype(np.uint8, copy=False)
