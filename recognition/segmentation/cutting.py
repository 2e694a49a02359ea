"""Cuts a line out of the page, straight and at the network's size."""

from dataclasses import dataclass

import cv2
import numpy as np

from recognition.arrays import Image, quantile
from recognition.classification.alphabet import BASELINE, BODY_HEIGHT, FRAME_WIDTH, LINE_HEIGHT
from recognition.segmentation.baseline import TextLine

_MARGIN = 8
_SHORT, _BLANK_END = 200, 48
CAPITALS_ZOOM = 1.52
_WIDEST = 30_000  # OpenCV's remap takes no more


@dataclass(frozen=True)
class Strip:
    ink: Image
    left: float  # the page's x at the strip's left edge
    step: float  # the page's pixels in one of the strip's
    darkness: float  # of the line's strokes on the page, 0 to 255


def usual_zoom(line: TextLine, text_height: float) -> float:
    """A line with nothing above its body is probably capitals or digits, and is cut larger."""
    left, top, right, _ = line.letters.T
    rising = line.baseline((left + right) / 2) - top > 1.22 * line.body
    if line.body < 1.18 * text_height or rising.mean() > 0.07:
        return 1.0
    return CAPITALS_ZOOM


def cut_line(ink: Image, line: TextLine, zoom: float, stretch: float = 1.0) -> Strip:
    rise = line.body / (BODY_HEIGHT * zoom)
    step = max(rise / stretch, (line.right - line.left) / (_WIDEST / 4))
    width = int(np.ceil(((line.right - line.left) / step + 2 * _MARGIN) / FRAME_WIDTH)) * FRAME_WIDTH
    left = line.left - _MARGIN * step
    # Large print is sampled finer and averaged, or its hairlines would fall between the samples.
    fine = 1 if rise < 1.6 else 2 if rise < 3.5 else 3
    x = (left + (np.arange(width * fine) + 0.5) * (step / fine) - 0.5).astype(np.float32)
    y = (((np.arange(LINE_HEIGHT * fine) + 0.5) / fine - BASELINE) * rise - 0.5).astype(np.float32)
    rows = line.baseline(x).astype(np.float32) + y[:, None]
    strip = cv2.remap(ink, np.tile(x, (len(y), 1)), rows, cv2.INTER_LINEAR)
    if fine > 1:
        strip = cv2.resize(strip, (width, LINE_HEIGHT), interpolation=cv2.INTER_AREA)
    strip[:, : _MARGIN - 4] = strip[:, 5 - _MARGIN :] = 0
    darkness = max(quantile(strip[BASELINE - BODY_HEIGHT : BASELINE].max(axis=0), 0.93), 20)
    strip = cv2.convertScaleAbs(strip, alpha=245 / darkness)
    # The network has learnt that short text is followed by blank paper.
    blank = _BLANK_END if width < _SHORT else FRAME_WIDTH
    return Strip(cv2.copyMakeBorder(strip, 0, 0, 0, blank, cv2.BORDER_CONSTANT), left, step, darkness)
