"""Finds a photographed sheet against its background, and undoes the perspective."""

import cv2
import numpy as np

from recognition.arrays import Image, Numbers
from recognition.preprocessing.light import paper_of

_THUMBNAIL_SIDE = 400
_LEAST_CONTRAST = 25


def find_sheet(grey: Image, letters: Numbers) -> Numbers | None:
    """The sheet's corners, clockwise from the top left; None unless all four show and hold nearly all the letters."""
    step = max(max(grey.shape) // _THUMBNAIL_SIDE, 1)
    small = paper_of(grey[::step, ::step], 7)
    bright = cv2.threshold(small, 0, 255, cv2.THRESH_OTSU)[1]
    share = np.count_nonzero(bright) / bright.size
    if not 0.15 < share < 0.93 or small[bright > 0].mean() - small[bright == 0].mean() < _LEAST_CONTRAST:
        return None
    outline = max(cv2.findContours(bright, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE)[0], key=cv2.contourArea)
    corners = cv2.approxPolyDP(cv2.convexHull(outline), 0.02 * cv2.arcLength(outline, True), True).reshape(-1, 2)
    if len(corners) != 4 or not 0.93 < cv2.contourArea(outline) / cv2.contourArea(corners) < 1.07:
        return None
    if ((corners == 0) | (corners == np.array(small.shape[::-1]) - 1)).any(axis=1).sum() > 1:
        return None
    corners = corners[np.argsort(np.arctan2(*(corners - corners.mean(axis=0)).T[::-1]))].astype(np.float32) * step
    sample = letters[:: max(len(letters) // 200, 1)].tolist()
    outside = sum(cv2.pointPolygonTest(corners, point, False) < 0 for point in sample)
    return corners if sample and outside <= 0.03 * len(sample) else None


def square_up(corners: Numbers) -> tuple[Numbers, tuple[float, float]]:
    """The homography that makes the sheet a rectangle at the origin, and that rectangle's size."""
    top, right, bottom, left = np.linalg.norm(np.roll(corners, -1, axis=0) - corners, axis=1)
    width, height = float(top + bottom) / 2, float(left + right) / 2
    target = np.array([[0, 0], [width, 0], [width, height], [0, height]], np.float32)
    return cv2.getPerspectiveTransform(corners, target), (width, height)
