"""Describes a crop by what the character networks see in it."""

from collections.abc import Sequence

import cv2
import numpy as np
from numpy.random import Generator

from recognition.arrays import Image, Numbers, kernel
from recognition.handwriting.ink import MARGIN, SIDE, fit, resize, trim
from recognition.handwriting.networks import SIDES, member, run


def distort(ink: Image, rng: Generator) -> Image:
    """The same writing with another slant, pen and wave."""
    ink = np.pad(ink, len(ink) // 2)
    height, width = ink.shape
    ys, xs = np.indices(ink.shape, np.float32)
    knots = (5, 3 + 2 * width // height)
    across, down = (
        cv2.resize(
            rng.normal(0, 0.022 * height, knots).astype(np.float32), (width, height), interpolation=cv2.INTER_CUBIC
        )
        for _ in range(2)
    )
    across += xs + rng.normal(0, 0.18) * (ys - height / 2)
    down += ys + rng.normal(0, 0.07) * height / width * (xs - width / 2)
    moved = cv2.remap(ink, across, down, cv2.INTER_LINEAR)
    moved = cv2.resize(moved, None, fx=rng.lognormal(0, 0.12), fy=1)
    pen = rng.random()
    if pen < 0.25:
        moved = cv2.dilate(moved, kernel(3, 3))
    elif pen < 0.5:
        moved = cv2.GaussianBlur(moved, (0, 0), height / 70)
    return moved if trim(moved).size else ink


def squares_of(ink: Image, word: bool) -> list[Image]:
    """A character is one square; a word is stretched over two."""
    if not word:
        return [fit(ink)]
    return np.hsplit(np.pad(resize(trim(ink), 2 * (SIDE - MARGIN), SIDE - 2 * MARGIN), MARGIN), 2)


def describe(inks: Sequence[Image], words: bool) -> Numbers:
    """A row of features for each ink; none may be blank."""
    squares = np.stack([square for ink in inks for square in squares_of(ink, words)])
    features = np.hstack([run(member(side), squares, "features") for side in SIDES])
    rows = np.sqrt(features.clip(0)).reshape(len(inks), -1)
    return np.asarray(rows / np.linalg.norm(rows, axis=1, keepdims=True))
