"""Characters as the path of a pen, so that any of them can be written again in another hand."""

from collections import defaultdict
from collections.abc import Callable
from functools import cache
from pathlib import Path

import cv2
import numpy as np
from numpy.random import Generator

from recognition.arrays import Image, Numbers

# A shape is a dense cloud of x, y points: the baseline is y=0, and a small letter or a digit is 1 high.
Shape = Numbers
Writer = Callable[[str, Generator], Shape]
_POINTS_A_UNIT = 7


def _curve_weights(points: Numbers) -> Numbers:
    """The matrix that takes control points to a Catmull-Rom curve through them."""
    rows = []
    for start in range(len(points) - 1):
        t = np.linspace(0, 1, int(np.hypot(*(points[start + 1] - points[start])) * _POINTS_A_UNIT) + 8)
        terms = (-(t**3) + 2 * t**2 - t, 3 * t**3 - 5 * t**2 + 2, -3 * t**3 + 4 * t**2 + t, t**3 - t**2)
        part = np.zeros((len(t), len(points)), np.float32)
        for offset, term in enumerate(terms, start - 1):
            part[:, min(max(offset, 0), len(points) - 1)] += term / 2
        rows.append(part)
    return np.vstack(rows)


def _parse(path: str) -> tuple[Numbers, Numbers]:
    points: list[list[float]] = []
    runs = []
    for stroke in path.split(";"):
        for turn, run in enumerate(stroke.split("|")):
            first = len(points) - bool(turn)
            points += [[float(value) for value in point.split(",")] for point in run.split()]
            runs.append((first, len(points)))
    controls = np.array(points, np.float32)
    curves = [np.pad(_curve_weights(controls[a:b]), ((0, 0), (a, len(points) - b))) for a, b in runs]
    return controls / 10, np.vstack(curves)


@cache
def strokes() -> dict[str, list[tuple[Numbers, Numbers]]]:
    ways = defaultdict(list)
    for line in Path(__file__).with_name("strokes.txt").read_text(encoding="utf-8").splitlines():
        if not line.startswith("#"):
            ways[line[0]].append(_parse(line[2:]))
    return dict(ways)


def bend(shape: Shape, rng: Generator, strength: float) -> Shape:
    """A smooth random distortion, which keeps loops closed."""
    waves = np.sin(shape @ rng.normal(0, 3, (2, 3)).astype(np.float32) + rng.uniform(0, 6.3, 3).astype(np.float32))
    return np.asarray(shape + waves @ rng.normal(0, strength, (3, 2)).astype(np.float32))


def penned(character: str, rng: Generator) -> Shape:
    ways = strokes()[character]
    controls, weights = ways[rng.integers(len(ways))]
    tremor = rng.uniform(0.01, 0.045 if character.isdigit() else 0.075) * (0.3 if character in ".-" else 1)
    return np.asarray(weights @ (controls + rng.normal(0, tremor, controls.shape).astype(np.float32)))


def joined(shape: Shape, rng: Generator) -> Shape:
    """A small letter as it stands in a word: now and then a stroke leads up to it, or on to the next one."""
    body, along = shape[(shape[:, 1] > -0.05) & (shape[:, 1] < 1.1)], np.linspace(0, 1, 40)[:, None]
    parts = [shape]
    if rng.random() < 0.2:
        first = body[body[:, 0].argmin()]
        start = np.array([first[0] - rng.uniform(0.15, 0.45), first[1] * rng.uniform(0.1, 0.7)])
        parts.append(start + (first - start) * along ** (1, 1.5))
    if rng.random() < 0.45:
        last = body[body[:, 0].argmax()]
        parts.append(last + rng.uniform((0.1, -0.05), (0.5, 0.4)) * along ** (1, 1.5))
    return np.vstack(parts).astype(np.float32)


def trace(ink: Image, baseline: float | None = None, unit: float | None = None) -> Shape:
    """The middle line of a picture's strokes. Without a baseline and a unit, the ink is 1 high."""
    from skimage.morphology import skeletonize

    zoom = 72 / (unit or len(ink))
    large = cv2.resize(np.pad(ink, 2), None, fx=zoom, fy=zoom, interpolation=cv2.INTER_CUBIC)
    ys, xs = np.nonzero(skeletonize(large > 0.45 * large.max()))  # type: ignore[no-untyped-call]
    if baseline is None:
        bottom, height = float(ys.max()), max(float(np.ptp(ys)), float(np.ptp(xs)) / 2, 1)
    else:
        bottom, height = (baseline + 2) * zoom, 72
    return np.asarray(np.column_stack([xs - xs.min(), bottom - ys]) / height, np.float32)


def plot(points: Numbers, size: tuple[int, int], pen: float) -> Image:
    """Ink along points given in pixels, `pen` pixels wide. It is drawn twice as large, for smooth edges."""
    width, height = size
    canvas = np.zeros((2 * height, 2 * width), np.uint8)
    xs, ys = (2 * points).astype(np.intp).T
    inside = (xs >= 0) & (xs < 2 * width) & (ys >= 0) & (ys < 2 * height)
    canvas[ys[inside], xs[inside]] = 255
    nib = cv2.getStructuringElement(cv2.MORPH_ELLIPSE, (max(round(2 * pen), 2),) * 2)
    return cv2.resize(cv2.dilate(canvas, nib), size, interpolation=cv2.INTER_AREA)


def picture(shape: Shape, rng: Generator) -> Image:
    """One character, written with a random slant, width and pen."""
    shape = bend(shape, rng, 0.035)
    points = np.column_stack(
        [shape[:, 0] * rng.uniform(0.75, 1.35) + shape[:, 1] * rng.uniform(-0.1, 0.6), -shape[:, 1]]
    )
    points -= points.min(axis=0)
    return plot(points * (32 / max(points.max(), 0.1)) + 4, (40, 40), rng.uniform(1.2, 3.6))
