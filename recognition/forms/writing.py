"""Separates what was written from what was printed."""

from dataclasses import dataclass
from itertools import product

import cv2
import numpy as np

from recognition.arrays import Image, Numbers, kernel, quantile, runs
from recognition.forms.alignment import Aligned, Window
from recognition.result import Box

_BLURS = (0.5, 0.9, 1.3, 1.8, 2.5)
_FAINTEST_PEN, _FAINTEST_TRACE = 42, 26
_USUAL_PRINT = 120


@dataclass(frozen=True)
class Writing:
    """The ink around a field, without the blank's print and the paper's folds."""

    ink: Image
    left: int
    top: int
    pen_level: float  # darker than this is surely a pen
    trace_level: float  # between the two is a pale pen, or the other side showing through

    def local(self, box: Box) -> Box:
        left, top, right, bottom = box
        return Box(left - self.left, top - self.top, right - self.left, bottom - self.top)

    def strokes(self, level: float) -> Image:
        """A mask of whatever reaches the level, with its paler stretches."""
        count, labels = cv2.connectedComponents((self.ink > max(0.7 * level, _FAINTEST_TRACE)).astype(np.uint8))
        sizes, dark = (np.bincount(part, minlength=count) for part in (labels.ravel(), labels[self.ink > level]))
        return np.asarray(
            ((dark > 0.15 * sizes) & (np.arange(count) > 0)).astype(np.uint8)[np.asarray(labels, np.int32)]
        )


def window(box: Box, across: float = 0, down: float = 0) -> Window:
    left, top, right, bottom = box
    return np.s_[max(round(top - down), 0) : round(bottom + down), max(round(left - across), 0) : round(right + across)]


def remove_print(page: Aligned, area: Window) -> Writing:
    ink, blank = page.ink[area], page.template.ink[area]
    darkness = _USUAL_PRINT
    if (printed := blank > 100).any():
        darkness = int(quantile(cv2.dilate(ink, kernel(3, 3))[printed], 0.4))
        ink = _subtract(ink, _as_scanned(blank, ink, printed))
    if (folds := _folds(ink)).any():
        ink = _subtract(ink, folds)
    darkness = min(darkness, 170)
    levels = max(_FAINTEST_PEN, 0.42 * darkness), max(_FAINTEST_TRACE, 0.25 * darkness)
    return Writing(ink, area[1].start, area[0].start, *levels)


def _as_scanned(blank: Image, ink: Image, printed: Image) -> Numbers:
    """The print with the blur and darkness that it has here on the page."""
    near = cv2.dilate(printed.astype(np.uint8), kernel(7, 7)) > 0
    guesses = [cv2.GaussianBlur(blank.astype(np.float32), (0, 0), blur) for blur in _BLURS]
    guesses = [guess * quantile(ink[printed] / guess[printed], 0.5) for guess in guesses]
    return np.asarray(min(guesses, key=lambda guess: np.abs(guess[near] - ink[near]).sum()))


def _subtract(ink: Image, expected: Numbers) -> Image:
    generous = np.minimum(1.2 * cv2.dilate(expected, kernel(3, 3)), 255).astype(np.uint8)
    sure = cv2.subtract(ink, generous)
    # Strokes lose what lay on the print. They take it back where they cross it, and next to what is left of them.
    firm = cv2.morphologyEx(sure, cv2.MORPH_OPEN, kernel(1, 3)), cv2.morphologyEx(sure, cv2.MORPH_OPEN, kernel(3, 1))
    body = cv2.max(*firm)
    bridges = cv2.morphologyEx(body, cv2.MORPH_CLOSE, cv2.getStructuringElement(cv2.MORPH_RECT, (9, 9)))
    beside = cv2.dilate(body, kernel(3, 3))
    return cv2.min(ink, cv2.max(cv2.max(sure, bridges), beside))


def _folds(ink: Image) -> Numbers:
    """Folds and a scanner's streaks: straight lines that run right through the window, as no writing does."""
    folds, near = np.zeros(ink.shape, np.uint8), cv2.dilate(ink, kernel(5, 5))
    for turned in (False, True):
        view = near.T if turned else near
        xs = np.linspace(0, view.shape[1] - 1, 60).astype(int)
        edges = (runs(edge.max(axis=1) > _FAINTEST_TRACE) for edge in (view[:, :8], view[:, -8:]))
        for first, last in product(*(((starts + ends - 1) // 2).tolist() for starts, ends in edges)):
            along = view[np.linspace(first, last, len(xs)).round().astype(int), xs]
            if quantile(along, 0.15) > _FAINTEST_TRACE:
                ends = np.array([(0, first), (xs[-1], last)])[:, :: -1 if turned else 1].tolist()
                cv2.line(folds, ends[0], ends[1], quantile(along, 0.5), 3)
    return cv2.GaussianBlur(folds, (0, 0), 0.8).astype(np.float32)


def stroke_length(mask: Image) -> Numbers:
    """Each pixel's part in the length of the strokes, whatever their thickness: it counts their edges."""
    edges = np.zeros(mask.shape, np.float32)
    edges[:, 1:] += mask[:, 1:] > mask[:, :-1]
    edges[1:] += mask[1:] > mask[:-1]
    return edges * np.float32(np.pi / 4)
