"""Shares out writing among a row of boxes. A stroke belongs to the box that holds most of it, ends and all."""

from collections.abc import Sequence
from math import prod
from typing import NamedTuple

import cv2
import numpy as np

from recognition import handwriting
from recognition.arrays import Image, Numbers, kernel, quantile
from recognition.forms.writing import Writing, window
from recognition.handwriting import Glyph
from recognition.handwriting.alphabets import Alphabet
from recognition.result import Box

_SPECK, _SMALLEST_CHARACTER = 0.2, 0.3  # of a box's height
_STUB = 0.45  # of a box's ink


class _Cut(NamedTuple):
    """How two characters that touch are parted."""

    shift: float = 0  # in box widths from their common side
    return_stubs: bool = True  # the end of a stroke that reaches across goes back to its character


_CUT_ODDS = {_Cut(): 1.0, _Cut(0, False): 0.9, _Cut(-0.1): 0.9, _Cut(0.1): 0.9, _Cut(-0.2): 0.7, _Cut(0.2): 0.7}
_CLEAR = 0.9  # no other cut can beat a reading as sure as this


def _stubs(share: Numbers, neighbour: Numbers) -> Numbers:
    """The small parts of a box's share that hang on its neighbour's."""
    count, parts = cv2.connectedComponents(share.astype(np.uint8))
    touched = parts[cv2.dilate(neighbour.astype(np.uint8), kernel(3, 3)) > 0]
    small = np.bincount(parts[share], minlength=count) < _STUB * share.sum()
    return np.asarray(share & (small & (np.bincount(touched, minlength=count) > 0))[parts])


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
        self._mended_labels, self._labels = labels, labels * mask
        inside = np.array([np.bincount(self._labels[window(box)].ravel(), minlength=count) for box in self._boxes])
        sizes, widths = np.bincount(self._labels.ravel(), minlength=count), stats[:, cv2.CC_STAT_WIDTH]
        self._large = stats[:, 2:4].max(axis=1) > _SPECK * self._height
        # Neighbours that touch make one wide component, which each of their boxes claims.
        joined = (inside > 0.25 * sizes) & (widths > 0.6 * self._width)
        joined |= (inside > 0.03 * self._height**2) & (widths > 1.2 * self._width)
        belongs = (inside.sum(axis=0) > 0.4 * sizes) & (np.arange(count) > 0)
        self._claims = belongs & ((inside == inside.max(axis=0)) | joined)
        self.touches_next = (self._claims[:-1] & self._claims[1:] & self._large).any(axis=1)

    def _share(self, index: int, cuts: Sequence[_Cut]) -> Numbers:
        """The strokes that a box claims, up to the cuts on its left and right."""
        labels, box = self._mended_labels, self._boxes[index]
        own = (self._claims[index] & self._large)[labels]
        left = max(round(box.left + cuts[index].shift * self._width), 0)
        right = max(round(box.right + cuts[index + 1].shift * self._width), 0)
        for rivals, zone in ((self._claims[:index], np.s_[:, :left]), (self._claims[index + 1 :], np.s_[:, right:])):
            own[zone] &= ~rivals.any(axis=0)[labels[zone]]
        return np.asarray(own)

    def _own(self, index: int, cuts: Sequence[_Cut]) -> Numbers:
        own = share = self._share(index, cuts)
        for other in (index - 1, index + 1):
            touching = 0 <= other < len(self._boxes) and self.touches_next[min(index, other)]
            if touching and cuts[max(index, other)].return_stubs:
                theirs = self._share(other, cuts)
                own = own & ~_stubs(share, theirs) | _stubs(theirs, share)
        return np.asarray(own & (self._labels > 0))

    def picture(self, index: int, cuts: Sequence[_Cut]) -> Image | None:
        """What a box holds, dark on white. `cuts` has one for each side of a box, from left to right."""
        claimed, labels, own = self._claims[index], self._labels, self._own(index, cuts)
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
    return _Strokes(writing, [box]).picture(0, [_Cut(), _Cut()])


def _certainty(glyphs: Sequence[Glyph | None]) -> float:
    return prod(glyph.probability if glyph else 0.3 for glyph in glyphs)


def read_boxes(writing: Writing, boxes: Sequence[Box], alphabet: Alphabet) -> list[Glyph | None]:
    """A character for each box; None for an empty one. Characters that touch are cut where they read best."""
    strokes = _Strokes(writing, boxes)

    def read(indices: range, cuts: list[_Cut]) -> list[Glyph | None]:
        pictures = [strokes.picture(index, cuts) for index in indices]
        glyphs = iter(handwriting.classify([picture for picture in pictures if picture is not None], alphabet))
        return [None if picture is None else next(glyphs) for picture in pictures]

    cuts = [_Cut()] * (len(boxes) + 1)
    result = read(range(len(boxes)), cuts)
    for left in np.flatnonzero(strokes.touches_next).tolist():
        if _certainty(result[left : left + 2]) > _CLEAR:
            continue
        pairs = {cut: read(range(left, left + 2), [*cuts[: left + 1], cut, *cuts[left + 2 :]]) for cut in _CUT_ODDS}
        cuts[left + 1] = best = max(pairs, key=lambda cut: _CUT_ODDS[cut] * _certainty(pairs[cut]))
        result[left : left + 2] = pairs[best]
    return result
