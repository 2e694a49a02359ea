"""Characters as they come out of a crowded field or a row of boxes: cut well or badly, clipped, or with stubs."""

from collections.abc import Iterator

import cv2
import numpy as np
from numpy.random import Generator

from recognition.arrays import Image
from recognition.handwriting.alphabets import BAD_CUT, CLASSES, Alphabet
from recognition.handwriting.ink import INKED, resize, trim
from recognition.handwriting.pieces import HEIGHT, candidates, pieces_of, slant_of, square_of
from recognition.training.glyphs.samples import Labelled, Samples

# A run of pieces is as good as the lesser of two shares: of the character that it holds, and of its ink that is the
# character's. Runs between these two limits teach nothing.
_WHOLE, _BROKEN = 0.87, 0.72


def _row(samples: Samples, rng: Generator) -> tuple[Image, list[str]]:
    """Three neighbours that touch or nearly do, each on a layer of its own."""
    layers, labels, left = np.zeros((3, HEIGHT, 6 * HEIGHT), np.uint8), [], 0
    for layer, index in zip(layers, rng.integers(len(samples.classes), size=3), strict=True):
        ink, zoom = trim(samples.squares[index]), rng.uniform(1.25, 1.7)
        ink = resize(ink, ink.shape[1] * zoom, len(ink) * zoom)
        top = rng.integers(HEIGHT - len(ink) + 1)
        layer[top : top + len(ink), left : left + ink.shape[1]] = ink
        labels.append(CLASSES[samples.classes[index]])
        left += max(ink.shape[1] + int(rng.integers(-7, 4)), 5)
    return layers[:, :, : left + HEIGHT], labels


def cuts(samples: Samples, alphabet: Alphabet, rows: int, rng: Generator) -> Iterator[Labelled]:
    """Of what the real cutter offers in each row: the best cut of each character, and three bad ones."""
    for _ in range(rows):
        layers, labels = _row(samples, rng)
        ink, inked = layers.max(axis=0), layers > INKED
        pieces, height = pieces_of(ink, slant_of(ink))
        held = np.array([[*inked[:, piece.ys, piece.xs].sum(axis=1), len(piece.xs)] for piece in pieces])
        runs = [run for run, _ in candidates(pieces, height, alphabet)]
        sums = np.array([held[run].sum(axis=0) for run in runs])
        worth = sums[:, :3] / np.maximum(inked.sum(axis=(1, 2)), sums[:, 3:])
        for label, own in zip(labels, worth.T, strict=True):
            if own.max() > _WHOLE:
                yield square_of(ink, pieces[runs[own.argmax()]]), label
        for bad in rng.permutation(np.flatnonzero(worth.max(axis=1) < _BROKEN))[:3]:
            yield square_of(ink, pieces[runs[bad]]), BAD_CUT[alphabet]


def _boxed(ink: Image, neighbour: Image, rng: Generator) -> Image:
    height, width = ink.shape
    page, kind = np.pad(ink, 12), rng.random()
    if kind < 0.45:  # a stroke that ran along the box's side went with it
        left, thickness = 12 + rng.integers(-1, 4), rng.integers(2, 5)
        if width > 14:
            page[:, left : left + thickness] = 0
    elif kind < 0.8:  # the end of a neighbour reaches in
        stub = neighbour[:, -rng.integers(2, 6) :]
        top, left = 12 + rng.integers(-5, 5), 12 - stub.shape[1] + rng.integers(-3, 3)
        page[top : top + len(stub), left : left + stub.shape[1]] |= stub[: len(page) - top]
    else:  # the edge of a shadow
        first, last = rng.integers(8, height + 16, 2).tolist()
        band = cv2.line(np.zeros_like(page), (6, first), (width + 18, last), int(rng.integers(40, 120)), 4)
        page = np.maximum(page, cv2.blur(band, (3, 3)))
    return page


def in_boxes(samples: Samples, count: int, rng: Generator) -> Iterator[Labelled]:
    for own, other in rng.integers(len(samples.classes), size=(count, 2)):
        # The harm is done on the left; turning the character first brings it to either side.
        turns = rng.choice([0, 2])
        ink, neighbour = (np.rot90(trim(samples.squares[index]), turns) for index in (own, other))
        yield np.ascontiguousarray(np.rot90(_boxed(ink, neighbour, rng), turns)), CLASSES[samples.classes[own]]
