"""Finds where a blank lies in a picture, by corner marks or by image features, as a homography."""

from collections import Counter
from functools import cached_property

import cv2
import numpy as np

from recognition import page_image
from recognition.arrays import Image, Numbers, shrink
from recognition.intake.formats import File
from recognition.preprocessing.light import to_grey

_LEAST_MARKS = 3
_LONGEST_SIDE = 3000
_SMALLEST_SIDE = 100
_MARK_SEARCH_SIDES = (1200, 2200)
_LEAST_MATCHES = 12

Marks = dict[int, Numbers]  # a mark's number: its corners, clockwise from its own top left


def open_page(file: File, number: int) -> Image | None:
    """Grey or RGB. None for an office file, or a picture too small to hold anything."""
    cv2.setNumThreads(1)
    picture = page_image(file, number, longest_side=_LONGEST_SIDE)
    return None if picture is None or min(picture.size) < _SMALLEST_SIDE else np.asarray(picture)


class Landmarks:
    """What a picture can be located by. Each kind is searched for once, and only when asked for."""

    def __init__(self, image: Image, feature_pixels: int = 600_000) -> None:
        self._grey, self._feature_pixels = to_grey(image), feature_pixels

    def _reduced(self, factor: float) -> tuple[Image, Numbers]:
        small = shrink(self._grey, max(factor, 1))
        return small, np.divide(self._grey.shape, small.shape)[::-1]

    @cached_property
    def marks(self) -> Marks:
        parameters = cv2.aruco.DetectorParameters()
        parameters.minMarkerPerimeterRate = 0.02
        detector = cv2.aruco.ArucoDetector(cv2.aruco.getPredefinedDictionary(cv2.aruco.DICT_4X4_50), parameters)
        found: Marks = {}
        for side in _MARK_SEARCH_SIDES:
            small, factors = self._reduced(max(self._grey.shape) / side)
            corners, labels, _ = detector.detectMarkers(small)
            numbers = np.ravel(labels).astype(int).tolist() if len(corners) else []
            # A mark seen twice may belong to another page of the pile.
            seen = Counter(numbers)
            for number, points in zip(numbers, corners, strict=True):
                if seen[number] == 1:
                    found[number] = (points.reshape(4, 2) + 0.5) * factors - 0.5
            if len(found) > _LEAST_MARKS or small.shape == self._grey.shape:
                break
        return found

    @cached_property
    def features(self) -> tuple[Numbers, Numbers]:
        small, factors = self._reduced((self._grey.size / self._feature_pixels) ** 0.5)
        points, descriptors = cv2.SIFT.create(2500, contrastThreshold=0.03).detectAndCompute(small, None)
        return (np.array([point.pt for point in points]).reshape(-1, 2) + 0.25) * factors - 0.5, descriptors


def by_marks(blank: Marks, page: Marks) -> Numbers | None:
    """The homography from the blank to the page."""
    common = sorted(blank.keys() & page.keys())
    if len(common) < _LEAST_MARKS:
        return None
    source, target = (np.concatenate([marks[number] for number in common]) for marks in (blank, page))
    homography: Numbers | None = cv2.findHomography(source, target)[0]
    return homography


def by_features(blank: Landmarks, page: Landmarks, curled: bool = False) -> Numbers | None:
    """On `curled` paper a close fit holds for one part of the page only, so a loose one to all of it is sought."""
    (source, known), (target, seen) = blank.features, page.features
    if min(len(source), len(target)) < _LEAST_MATCHES:
        return None
    pairs = cv2.BFMatcher(cv2.NORM_L2).knnMatch(known, seen, k=2)
    matches = np.array([(a.queryIdx, a.trainIdx) for a, b in pairs if a.distance < 0.8 * b.distance])
    if len(matches) < _LEAST_MATCHES:
        return None
    tolerance, method = (0.015, cv2.RANSAC) if curled else (0.005, cv2.USAC_MAGSAC)
    tolerance *= np.ptp(target, axis=0).max()
    homography, agreeing = cv2.findHomography(source[matches[:, 0]], target[matches[:, 1]], method, tolerance)
    return None if homography is None or agreeing.sum() < _LEAST_MATCHES else np.asarray(homography)
