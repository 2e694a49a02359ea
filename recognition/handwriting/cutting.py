"""Cuts a field into characters.

Contours and projection minima give too many pieces on purpose. The committee then scores every run of neighbouring
pieces as a character, and the best division wins. That undoes false cuts inside П, Н and Ц and rejoins broken strokes.
"""

import math
from typing import NamedTuple

import cv2
import numpy as np

from recognition.arrays import Image, Numbers, kernel, quantile
from recognition.handwriting.alphabets import Alphabet
from recognition.handwriting.characters import Glyph, as_glyph, chances_of
from recognition.handwriting.ink import INKED, fit, ink_of, resize, trim

_HEIGHT = 48
_LONGEST = 100  # heights; anything longer is a rule or a smudge
_MOST_PIECES = 8  # in one character
_WIDEST = {"digits": 1.5, "russian": 2.0}
# Costs, as negative logarithms of chances.
_CUT_COST = 1.0
_GAP_COST = 12.0  # for a gap as wide as a character is high
_LEAVING_COST = 40.0  # for leaving out a character's worth of ink


class _Piece(NamedTuple):
    ys: Numbers
    xs: Numbers
    left: float  # along the writing, with the slant taken out
    right: float
    contour: int


class _Step(NamedTuple):
    start: int
    stop: int
    cost: float
    chances: Numbers | None  # None leaves the piece out, as a full stop or a speck


def _slant(ys: Numbers, xs: Numbers) -> float:
    """The shear that gives the sharpest projection."""

    def sharpness(slant: float) -> float:
        return float((np.bincount((xs + slant * ys + _HEIGHT).astype(np.intp)) ** 2).sum())

    return max((step / 10 for step in range(-2, 8)), key=sharpness)


def _minima(places: Numbers, height: float) -> list[int]:
    """Where a contour is thinnest, at some distance from its ends and from each other."""
    projection = np.convolve(np.bincount(places), (1, 2, 1), "same")
    apart = max(round(0.2 * height), 2)
    cuts: list[int] = []
    for place in np.argsort(projection, kind="stable").tolist():
        inside = apart <= place < len(projection) - apart
        lowest = inside and projection[place] <= projection[place - apart // 2 : place + apart // 2 + 1].min()
        if lowest and all(abs(place - cut) >= apart for cut in cuts):
            cuts.append(place)
    return sorted(cuts)


def _pieces(ink: Image) -> tuple[list[_Piece], float]:
    """The pieces from left to right, and the height of a character."""
    count, contours, boxes, _ = cv2.connectedComponentsWithStats((ink > INKED).astype(np.uint8))
    ys, xs = np.nonzero(contours)
    owners = contours[ys, xs].astype(np.intp)
    height = max(quantile(boxes[owners, cv2.CC_STAT_HEIGHT], 0.6), 0.5 * len(ink))
    along = xs + _slant(ys, xs) * ys
    pieces = []
    for contour in range(1, count):
        own = np.flatnonzero(owners == contour)
        places = (along[own] - along[own].min()).astype(np.intp)
        parts = np.searchsorted(_minima(places, height), places, side="right")
        for part in (own[parts == index] for index in np.unique(parts)):
            pieces.append(_Piece(ys[part], xs[part], along[part].min(), along[part].max(), contour))
    return sorted(pieces, key=lambda piece: piece.left + piece.right), height


def _square(ink: Image, pieces: list[_Piece]) -> Image:
    ys, xs = np.concatenate([piece.ys for piece in pieces]), np.concatenate([piece.xs for piece in pieces])
    area = ink[:, xs.min() : xs.max() + 1]
    chosen = np.zeros_like(area)
    chosen[ys, xs - xs.min()] = 255
    return fit(area & (chosen | cv2.dilate(chosen, kernel(3, 3)) * (area <= INKED)))


def _steps(ink: Image, alphabet: Alphabet) -> list[_Step]:
    pieces, height = _pieces(ink)
    usual_ink = sum(len(piece.xs) for piece in pieces) / max(ink.shape[1] / height, 1)
    steps = [_Step(at, at + 1, _LEAVING_COST * len(piece.xs) / usual_ink, None) for at, piece in enumerate(pieces)]
    runs = []
    for start, first in enumerate(pieces):
        left, right, gap = first.left, first.right, 0.0
        for stop, piece in enumerate(pieces[start : start + _MOST_PIECES], start + 1):
            left, right, gap = min(left, piece.left), max(right, piece.right), max(gap, piece.left - right)
            if right - left > _WIDEST[alphabet] * height and stop > start + 1:
                break
            own = pieces[start:stop]
            tall = (max(part.ys.max() for part in own) - min(part.ys.min() for part in own)) / height
            cut = any(part.contour == later.contour for part in own for later in pieces[stop : stop + 3])
            runs.append((start, stop, _CUT_COST * cut + _GAP_COST * gap / height + 25 * max(0.6 - tall, 0)))
    chances = chances_of([_square(ink, pieces[start:stop]) for start, stop, _ in runs], alphabet)
    for (start, stop, cost), own_chances in zip(runs, chances, strict=True):
        steps.append(_Step(start, stop, cost - math.log(own_chances.max() + 1e-9), own_chances))
    return sorted(steps, key=lambda step: step.stop)


def read_field(image: Image, alphabet: Alphabet, length: int | None = None) -> list[Glyph]:
    """Read one line of separate or touching characters; full stops and specks are left out.

    With `length`, the field is cut into that many characters, or into as many as its ink allows. Blank paper gives [].
    """
    chances_of([], alphabet)  # refuses an unknown alphabet, even for a blank field
    if length is not None and length < 1:
        raise ValueError(f"length must be at least 1, not {length}.")
    ink = trim(ink_of(image))
    if not ink.size or ink.shape[1] > _LONGEST * len(ink):
        return []
    steps = _steps(resize(ink, ink.shape[1] * _HEIGHT / len(ink), _HEIGHT), alphabet)
    # pieces used -> characters made -> the cheapest way there
    ways: dict[int, dict[int, tuple[float, tuple[Numbers, ...]]]] = {0: {0: (0.0, ())}}
    for step in steps:
        known = ways.setdefault(step.stop, {})
        for cost, read in ways[step.start].values():
            longer = read if step.chances is None else (*read, step.chances)
            if len(longer) not in known or cost + step.cost < known[len(longer)][0]:
                known[len(longer)] = cost + step.cost, longer
    whole = ways[steps[-1].stop]
    _, best = whole[min(length, max(whole))] if length else min(whole.values(), key=lambda way: way[0])
    return [as_glyph(chances, alphabet) for chances in best]
