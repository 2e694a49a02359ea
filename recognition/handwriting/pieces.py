"""Cuts a field by contours and projection minima, into more pieces than it has characters."""

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

import cv2
import numpy as np

from recognition.arrays import Image, Numbers, kernel, quantile
from recognition.handwriting.alphabets import Alphabet
from recognition.handwriting.ink import INKED, fit

HEIGHT = 48  # of the ink that is cut
_MOST_PIECES = 12  # in one character
_SLICE = 0.13  # of a character's height
_WIDEST = {"digits": 1.5, "russian": 2.0}  # in heights


class Piece(NamedTuple):
    ys: Numbers
    xs: Numbers
    left: float  # along the writing, with the slant taken out
    right: float
    contour: int


def slant_of(ink: Image) -> float:
    """The shear that gives the sharpest projection."""
    ys, xs = np.nonzero(ink > INKED)

    def sharpness(slant: float) -> float:
        return float((np.bincount((xs + slant * ys + HEIGHT).astype(np.intp)) ** 2).sum())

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


def _slices(places: Numbers, height: float) -> list[int]:
    """The minima, and more cuts between them: strokes that run side by side leave no minimum."""
    edges = [0, *_minima(places, height), int(places.max()) + 1]
    spans = (np.linspace(a, b, max(round((b - a) / (_SLICE * height)), 1), endpoint=False) for a, b in pairwise(edges))
    return [round(cut) for span in spans for cut in span][1:]


def pieces_of(ink: Image, slant: float, finely: bool = False) -> tuple[list[Piece], float]:
    """The pieces from left to right, and the height of a character."""
    count, contours, boxes, _ = cv2.connectedComponentsWithStats((ink > INKED).astype(np.uint8))
    ys, xs = np.nonzero(contours)
    owners = contours[ys, xs].astype(np.intp)
    height = max(quantile(boxes[owners, cv2.CC_STAT_HEIGHT], 0.6), 0.5 * len(ink))
    along = xs + slant * ys
    pieces = []
    for contour in range(1, count):
        own = np.flatnonzero(owners == contour)
        places = (along[own] - along[own].min()).astype(np.intp)
        parts = np.searchsorted((_slices if finely else _minima)(places, height), places, side="right")
        for part in (own[parts == index] for index in np.unique(parts)):
            pieces.append(Piece(ys[part], xs[part], along[part].min(), along[part].max(), contour))
    return sorted(pieces, key=lambda piece: piece.left + piece.right), height


def square_of(ink: Image, pieces: list[Piece]) -> Image:
    ys, xs = np.concatenate([piece.ys for piece in pieces]), np.concatenate([piece.xs for piece in pieces])
    area = ink[:, xs.min() : xs.max() + 1]
    chosen = np.zeros_like(area)
    chosen[ys, xs - xs.min()] = 255
    return fit(area & (chosen | cv2.dilate(chosen, kernel(3, 3)) * (area <= INKED)))


def candidates(pieces: list[Piece], height: float, alphabet: Alphabet) -> Iterator[tuple[slice, float]]:
    """Each run of neighbouring pieces that is narrow enough for a character, with the widest gap in it."""
    for start, first in enumerate(pieces):
        left, right, gap = first.left, first.right, 0.0
        for stop, piece in enumerate(pieces[start : start + _MOST_PIECES], start + 1):
            left, right, gap = min(left, piece.left), max(right, piece.right), max(gap, piece.left - right)
            if right - left > _WIDEST[alphabet] * height and stop > start + 1:
                break
            yield slice(start, stop), gap
