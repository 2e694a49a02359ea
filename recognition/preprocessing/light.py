"""Grey, and even lighting."""

import cv2
import numpy as np

from recognition.arrays import Image, kernel, quantile, shrink, stretch_to


def to_grey(image: Image) -> Image:
    return image if image.ndim == 2 else cv2.cvtColor(image, cv2.COLOR_RGB2GRAY)


def paper_of(small: Image, reach: float) -> Image:
    """The image without whatever is dark and thinner than `reach` pixels."""
    return cv2.morphologyEx(small, cv2.MORPH_CLOSE, kernel(reach, reach))


def even_light(grey: Image, text_height: float) -> Image:
    """Ink: how much darker than the nearby paper each pixel is. Shadows and dark patches count as paper."""
    step = 4 if text_height > 8 else 2
    paper = cv2.blur(paper_of(shrink(grey, step), 2.2 * text_height / step), (3, 3))
    paper = stretch_to(paper, grey)
    # The floor keeps the noise of black areas from growing into ink.
    return cv2.divide(cv2.subtract(paper, grey), np.maximum(paper, 80), scale=255)


def plain_ink(grey: Image) -> Image:
    """Ink against one level of paper for the whole page."""
    return cv2.subtract(np.full_like(grey, quantile(grey[::8, ::8], 0.7)), grey)
