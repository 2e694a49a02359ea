"""Array types and the OpenCV calls that several stages share."""

from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

# OpenCV's own annotations do not keep the element type, so neither do these.
Image = NDArray[Any]  # uint8; "ink" is bright on black, a "mask" is 0 or 255
Numbers = NDArray[Any]


def kernel(width: float, height: float) -> Image:
    """A rectangle with odd sides, so that opening and closing shift nothing."""
    return np.ones((int(height) | 1, int(width) | 1), np.uint8)


def shrink(image: Image, factor: float) -> Image:
    """Reduce by halving while possible: that is several times quicker than one step of any other ratio."""
    size = max(round(image.shape[1] / factor), 1), max(round(image.shape[0] / factor), 1)
    while image.shape[1] >= 1.9 * size[0] and image.shape[0] >= 1.9 * size[1]:
        image = cv2.resize(image, (image.shape[1] // 2, image.shape[0] // 2), interpolation=cv2.INTER_LINEAR)
    return image if image.shape[1::-1] == size else cv2.resize(image, size, interpolation=cv2.INTER_LINEAR)


def stretch_to(image: Image, model: Image) -> Image:
    return cv2.resize(image, model.shape[1::-1], interpolation=cv2.INTER_LINEAR)


def quantile(values: Numbers, share: float) -> float:
    """The nearest-rank quantile; numpy's own costs more than the rest of a short line's analysis."""
    rank = min(int(values.size * share), values.size - 1)
    return float(np.partition(values, rank, axis=None)[rank])


def runs(flags: Numbers) -> tuple[Numbers, Numbers]:
    """Where each run of true values starts, and where it has ended."""
    padded = np.zeros(len(flags) + 2, bool)
    padded[1:-1] = flags
    edges = np.flatnonzero(padded[1:] != padded[:-1])
    return edges[::2], edges[1::2]
