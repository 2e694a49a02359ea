"""Says why a page was read badly, in terms that whoever scanned it can act on."""

import cv2

from recognition.arrays import Image, quantile
from recognition.preprocessing.geometry import Frame
from recognition.result import Block, Problem
from recognition.segmentation.baseline import TextLine

_POOR_BELOW = 0.7
_LEAST_LETTERS = 150  # fewer than this is a seal or a signature on an otherwise empty page
_INKED_SHARE = 0.04
_LEAST_PIXELS = 6.5
_LEAST_DARKNESS = 60
_LEAST_SHARPNESS = 3.0


def find_problem(blocks: tuple[Block, ...], lines: list[TextLine], ink: Image, frame: Frame) -> Problem | None:
    words = [word for block in blocks for word in block.words]
    right = sum(len(word.text) * word.confidence for word in words)
    seen = sum((line.right - line.left) / line.body for line in lines if line.right - line.left > 12 * line.body)
    written = sum(len(word.text) for word in words)
    inked_but_silent = written < 20 and (ink[::5, ::5] > 30).mean() > _INKED_SHARE
    legible = max(seen, written) < _LEAST_LETTERS or (right >= _POOR_BELOW * written and written > 0.6 * seen)
    if legible and not inked_but_silent:
        return None
    if frame.text_height / frame.scale < _LEAST_PIXELS:
        return "low_resolution"
    darkness = quantile(ink[::3, ::3], 0.995)
    if darkness < _LEAST_DARKNESS:
        return "faint"
    steepest = quantile(cv2.absdiff(ink[::3, 1:], ink[::3, :-1]), 0.995)
    return "blurred" if steepest * frame.text_height / darkness < _LEAST_SHARPNESS else "illegible"
