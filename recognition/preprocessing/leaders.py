"""Erases the rows of dots that lead the eye across a table of contents."""

import numpy as np

from recognition.arrays import Image, Numbers, runs
from recognition.segmentation.components import chain

_FEWEST_DOTS = 5
_MOST_DOTS = 4000  # more than this is a halftone picture


def erase_leaders(ink: Image, mask: Image, pieces: Numbers, height: float) -> None:
    """Changes both images. `pieces` are the mask's, as `measure_pieces` gives them."""
    dots = pieces[(pieces[:, 2:4].max(axis=1) < 0.4 * height) & (pieces[:, 4] > 1)]
    if not _FEWEST_DOTS <= len(dots) <= _MOST_DOTS:
        return
    boxes = np.column_stack([dots[:, :2] - 1, dots[:, :2] + dots[:, 2:4] + 1]).clip(0)
    for members in (members for members in chain(boxes.astype(np.float32), 2.5) if len(members) >= _FEWEST_DOTS):
        row = boxes[members]
        pitch = np.diff(row[:, 0])
        for start, end in zip(*runs(np.abs(pitch - np.median(pitch)) <= 0.3 * np.median(pitch) + 1), strict=True):
            left, top = row[start : end + 1, :2].min(axis=0)
            right, bottom = row[start : end + 1, 2:].max(axis=0)
            # The feet of broken letters stand in a row too, but have the letters above them.
            above = mask[max(top - int(0.7 * height), 0) : top, left:right].any(axis=0)
            if end + 1 - start >= _FEWEST_DOTS and above.mean() < 0.15:
                ink[max(top - 1, 0) : bottom + 1, left:right] = mask[top:bottom, left:right] = 0
