"""Lays a page exactly over its blank. A homography leaves out the paper's curl, so the print itself is followed."""

from dataclasses import dataclass
from functools import cached_property

import cv2
import numpy as np

from recognition.arrays import Image, Numbers, kernel, quantile, shrink
from recognition.preprocessing.light import even_light, to_grey

# In pixels of the half-size images that anchors are matched in.
_PATCH, _REACHES = 28, (14, 5)
_MESH_STEP = 16
_BEND_LENGTH = 0.22  # of the page's longer side
_STROKE_ROOM = 16
_FAINTEST_PRINT = 20

Window = tuple[slice, slice]


def to_ink(image: Image) -> Image:
    """From the darkest colour channel, in which blue and violet inks are as strong as they get."""
    if image.ndim == 3:
        red, green, blue = cv2.split(image)
        image = cv2.min(cv2.min(red, green), blue)
    ink = even_light(image, _STROKE_ROOM)
    return cv2.subtract(ink, np.full_like(ink, quantile(ink[::7, ::7], 0.5)))


def _halve(ink: Image) -> Image:
    return cv2.GaussianBlur(shrink(ink, 2), (0, 0), 1)


class Template:
    """A blank's print, as ink."""

    def __init__(self, ink: Image) -> None:
        self.ink, self.small = ink, _halve(ink)

    @cached_property
    def anchors(self) -> list[tuple[int, int]]:
        """Corners of the print, in `small`: a straight line would slide along itself."""
        corners = cv2.goodFeaturesToTrack(self.small, 220, 0.01, 0.03 * max(self.small.shape), blockSize=7)
        return [] if corners is None else [(int(x), int(y)) for x, y in corners.reshape(-1, 2)]


@dataclass(frozen=True)
class Aligned:
    """A page in its template's frame."""

    picture: Image
    ink: Image
    template: Template

    def print_found(self, window: Window = np.s_[:, :]) -> float:
        """The share of the blank's print that the page shows; 1 where the blank has none."""
        printed = self.template.ink[window] > 100
        if not printed.any():
            return 1.0
        seen = cv2.dilate(self.ink[window], kernel(3, 3))[printed]
        return float(np.mean(seen > max(_FAINTEST_PRINT, 0.25 * quantile(seen, 0.7))))

    def is_cut_off(self, window: Window) -> bool:
        """Whether a good part of the window lay outside the picture: it is black there, and yet not ink."""
        return bool(np.mean((to_grey(self.picture[window]) == 0) & (self.ink[window] < _FAINTEST_PRINT)) > 0.1)

    def likeness(self) -> float:
        """The correlation with the blank. Unlike `print_found`, it falls when the page has further print."""
        return float(cv2.matchTemplate(_halve(self.ink), self.template.small, cv2.TM_CCOEFF_NORMED)[0, 0])


def align(image: Image, homography: Numbers, template: Template) -> Aligned:
    height, width = template.ink.shape
    columns, rows = (np.linspace(0, side, side // _MESH_STEP * 2 + 1)[1::2] - 0.5 for side in (width, height))
    mesh = np.stack(np.meshgrid(columns, rows), axis=-1)
    anchors = np.array(template.anchors, float).reshape(-1, 2) * 2
    shifts, mesh_shifts = np.zeros_like(anchors), np.zeros_like(mesh)
    grey = image if image.ndim == 2 else cv2.extractChannel(image, 1)
    for reach in _REACHES:
        ink = _halve(to_ink(_resample(grey, homography, mesh + mesh_shifts, (width, height))))
        moves, trust = _follow_anchors(ink, template, reach)
        if np.count_nonzero(trust) < 4:
            break
        length = _BEND_LENGTH * max(width, height)
        weights = _fit_bend(anchors, shifts + 2 * moves, trust, length)
        shifts = _nearness(anchors, anchors, length) @ weights
        # The Gaussian is a product of one across and one down, which makes the whole mesh a small sum.
        across = _nearness(columns[:, None], anchors[:, :1], length)
        down = _nearness(rows[:, None], anchors[:, 1:], length)
        mesh_shifts = np.stack([(down * axis) @ across.T for axis in weights.T], axis=-1)
    picture = _resample(image, homography, mesh + mesh_shifts, (width, height))
    return Aligned(picture, to_ink(picture), template)


def _resample(image: Image, homography: Numbers, mesh: Numbers, size: tuple[int, int]) -> Image:
    """Whatever lies outside the picture comes out black."""
    places = cv2.resize(cv2.perspectiveTransform(mesh, homography).astype(np.float32), size)
    return cv2.remap(image, places[..., 0], places[..., 1], cv2.INTER_LINEAR)


def _follow_anchors(ink: Image, template: Template, reach: int) -> tuple[Numbers, Numbers]:
    """How far each anchor has moved, and how well it was recognised."""
    blank, page = np.pad(template.small, _PATCH), np.pad(ink, _PATCH + reach)
    moves, trust = np.zeros((len(template.anchors), 2)), np.zeros(len(template.anchors))
    side, room = 2 * _PATCH, 2 * (_PATCH + reach)
    for index, (x, y) in enumerate(template.anchors):
        scores = cv2.matchTemplate(
            page[y : y + room, x : x + room], blank[y : y + side, x : x + side], cv2.TM_CCOEFF_NORMED
        )
        _, best, _, (column, row) = cv2.minMaxLoc(scores)
        if best > 0.3 and 0 < column < 2 * reach and 0 < row < 2 * reach:
            finer = _summit(scores[row, column - 1 : column + 2]), _summit(scores[row - 1 : row + 2, column])
            moves[index], trust[index] = np.add((column - reach, row - reach), finer), best**2
    return moves, trust


def _summit(three: Numbers) -> float:
    return float((three[2] - three[0]) / max(2 * (2 * three[1] - three[0] - three[2]), 1e-6))


def _nearness(these: Numbers, those: Numbers, length: float) -> Numbers:
    return np.asarray(np.exp(-(((these[:, None] - those[None]) / length) ** 2).sum(axis=2) / 2))


def _fit_bend(anchors: Numbers, shifts: Numbers, trust: Numbers, length: float) -> Numbers:
    """Kernel ridge regression, repeated with less and less weight on the anchors that disagree."""
    nearness, belief = _nearness(anchors, anchors, length), trust
    for stiffness, tolerance in ((1, 8), (0.1, 4), (0.02, 2), (0.004, 1.5), (0.002, 1)):
        weights = np.linalg.solve(nearness + np.diag(stiffness / (belief + 1e-9)), shifts)
        errors = np.linalg.norm(nearness @ weights - shifts, axis=1)
        belief = trust / (1 + (errors / tolerance) ** 2) ** 2
    return np.asarray(weights)
