"""Erases long pen strokes where they run free, so that they are not read as dashes or taken for letters."""

import cv2
import numpy as np

from recognition.arrays import Image, Numbers, kernel, quantile

_THICKEST = 0.33


def erase_pen_strokes(ink: Image, mask: Image, pieces: Numbers, height: float) -> bool:
    """Changes both images, and says whether it did. `pieces` are the mask's, as `measure_pieces` gives them."""
    _, _, widths, depths, areas = pieces.T
    sweeping = (widths > np.maximum(2 * height, 1.2 * depths)) & (depths > 0.35 * height)
    sweeping &= areas < np.minimum(0.4 * height, 0.2 * depths) * widths
    erased = False
    for x, y, width, depth, _ in pieces[sweeping].tolist():
        area = np.s_[y : y + depth, x : x + width]
        labels = cv2.connectedComponents(mask[area])[1]
        piece = labels == np.bincount(labels[labels > 0]).argmax() if labels.any() else labels > 0
        thickness = np.count_nonzero(piece, axis=0)
        usual = quantile(thickness, 0.3)
        # Where the stroke crosses a letter the column is fuller, and it stays.
        crossings = np.convolve(thickness > 1.5 * usual + 1, np.ones(int(0.5 * height) | 1), "same") > 0
        if usual < _THICKEST * height and crossings.mean() < 0.7:
            stroke = (piece & ~crossings).astype(np.uint8)
            ink[area][(cv2.dilate(stroke, kernel(3, 5)) > 0) & (piece | (mask[area] == 0))] = 0
            mask[area][stroke > 0] = 0
            erased = True
    return erased
