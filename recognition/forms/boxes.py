"""Shares out writing among a row of boxes. A stroke belongs to the box that holds most of it, ends and all."""

from collections.abc import Sequence
from math import prod

import cv2
import numpy as np

from recognition import handwriting
from recognition.arrays import Image, kernel, quantile, runs
from recognition.forms.writing import Writing, window
from recognition.handwriting import Glyph
from recognition.handwriting.alphabets import Alphabet
from recognition.result import Box

_SPECK, _SMALLEST_CHARACTER = 0.2, 0.3  # of a box's height
_CUTS = {0.0: 1.0, -0.1: 0.9, 0.1: 0.9, -0.2: 0.7, 0.2: 0.7}  # box widths from the side: how likely a cut is there


class _Strokes:
    def __init__(self, writing: Writing, boxes: Sequence[Box]) -> None:
        self._ink, self._boxes = writing.ink, [writing.local(box) for box in boxes]
        self._height, self._width = boxes[0].bottom - boxes[0].top, boxes[0].right - boxes[0].left
        mask = writing.strokes(writing.pen_level)
        # A thin stroke that crosses a box's side at a slant comes apart when the side is removed.
        sides = np.zeros_like(mask)
        for box in self._boxes:
            cv2.rectangle(sides, box[:2], box[2:], 1, 3)
        mended = mask | (sides & cv2.dilate(mask, kernel(5, 5)))
        count, labels, stats, _ = cv2.connectedComponentsWithStats(mended)
        self._labels = labels * mask
        inside = np.array([np.bincount(self._labels[window(box)].ravel(), minlength=count) for box in self._boxes])
        sizes, widths = np.bincount(self._labels.ravel(), minlength=count), stats[:, cv2.CC_STAT_WIDTH]
        self._large = stats[:, 2:4].max(axis=1) > _SPECK * self._height
        # Neighbours that touch make one wide component, which each of their boxes claims.
        joined = (inside > 0.25 * sizes) & (widths > 0.6 * self._width)
        joined |= (inside > 0.03 * self._height**2) & (widths > 1.2 * self._width)
        belongs = (inside.sum(axis=0) > 0.4 * sizes) & (np.arange(count) > 0)
        self._claims = belongs & ((inside == inside.max(axis=0)) | joined)
        self.touches_next = (self._claims[:-1] & self._claims[1:] & self._large).any(axis=1)

    def picture(self, index: int, cut: float = 0) -> Image | None:
        """What a box holds, dark on white."""
        claimed, box, labels = self._claims[index], self._boxes[index], self._labels
        own = (claimed & self._large)[labels]
        left, right = (max(round(side + cut * self._width), 0) for side in (box.left, box.right))
        for rivals, zone in ((self._claims[:index], np.s_[:, :left]), (self._claims[index + 1 :], np.s_[:, right:])):
            own[zone] &= ~rivals.any(axis=0)[labels[zone]]
        if max(cv2.boundingRect(own.astype(np.uint8))[2:]) < _SMALLEST_CHARACTER * self._height:
            return None
        # A small piece counts when it is close to the rest: a broken stroke, or the dots of Ё.
        near = cv2.dilate(own.astype(np.uint8), kernel(0.25 * self._height, 0.3 * self._height)) > 0
        own |= (claimed & ~self._large & (np.bincount(labels[near], minlength=len(claimed)) > 0))[labels]
        wider = cv2.dilate(own.astype(np.uint8), kernel(3, 3))
        x, y, width, height = cv2.boundingRect(wider)
        ink = cv2.convertScaleAbs(
            (self._ink * wider)[y : y + height, x : x + width], alpha=255 / quantile(self._ink[own], 0.9)
        )
        return 255 - np.pad(ink, max(height // 4, 4))


def content(writing: Writing, box: Box) -> Image | None:
    """What is written in the box, dark on white; None if nothing is."""
    return _Strokes(writing, [box]).picture(0)


def read_boxes(writing: Writing, boxes: Sequence[Box], alphabet: Alphabet) -> list[Glyph | None]:
    """A character for each box; None for an empty one. Characters that touch are cut where they read best."""
    strokes = _Strokes(writing, boxes)

    def read(indices: range, cut: float) -> list[Glyph | None]:
        pictures = [strokes.picture(index, cut) for index in indices]
        glyphs = iter(handwriting.classify([picture for picture in pictures if picture is not None], alphabet))
        return [None if picture is None else next(glyphs) for picture in pictures]

    result = read(range(len(boxes)), 0)
    for first, last in zip(*runs(strokes.touches_next), strict=True):
        readings = [(read(range(first, last + 1), cut), prior) for cut, prior in _CUTS.items()]
        result[first : last + 1] = max(
            readings, key=lambda pair: pair[1] * prod(glyph.probability if glyph else 0.3 for glyph in pair[0])
        )[0]
    return result
