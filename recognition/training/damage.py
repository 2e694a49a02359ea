"""What printers, pens, scanners and phones do to a line. Images are float ink, 0 to 1, at twice the network's size."""

from functools import cache
from random import Random
from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

from recognition.classification.alphabet import BASELINE, LINE_HEIGHT

Ink = NDArray[Any]  # float32, which NumPy's annotations lose in arithmetic
_NOISE_SIZE = (256, 4096)


@cache
def _noise_sheet(grain: float) -> Ink:
    sheet = np.random.default_rng(int(grain * 10)).standard_normal(_NOISE_SIZE, np.float32)
    if grain:
        sheet = np.asarray(cv2.GaussianBlur(sheet, (0, 0), grain), np.float32)
    return np.asarray(sheet / sheet.std())


def noise(shape: tuple[int, ...], grain: float, random: Random) -> Ink:
    """Noise of unit deviation, cut from a ready sheet because making it is the slow part."""
    top, left = (random.randrange(whole - part) for whole, part in zip(_NOISE_SIZE, shape, strict=True))
    return _noise_sheet(grain)[top : top + shape[0], left : left + shape[1]]


def _blur(ink: Ink, sigma: float) -> Ink:
    return np.asarray(cv2.GaussianBlur(ink, (0, 0), sigma), np.float32)


def _shake(ink: Ink, random: Random) -> Ink:
    """The smear of a camera that moved."""
    path = np.zeros((11, 11), np.uint8)
    reach, angle = random.uniform(1.5, 5), random.uniform(0, np.pi)
    dx, dy = round(reach * np.cos(angle)), round(reach * np.sin(angle))
    cv2.line(path, (5 - dx, 5 - dy), (5 + dx, 5 + dy), 1)
    return np.asarray(cv2.filter2D(ink, -1, path / path.sum()), np.float32)


def _resize(ink: Ink, width: float, height: float, method: int = cv2.INTER_AREA) -> Ink:
    return np.asarray(cv2.resize(ink, (round(width), round(height)), interpolation=method), np.float32)


def scribble(width: int, random: Random) -> NDArray[np.uint8]:
    """Loops like handwriting or a signature, which the network must pass over in silence."""
    canvas = np.zeros((2 * LINE_HEIGHT, width), np.uint8)
    steps = np.linspace(0, 1, 4 * width)
    knots = max(width // random.randint(7, 16), 3)

    def wander(low: float, high: float) -> NDArray[np.float64]:
        return np.interp(steps, np.linspace(0, 1, knots), [random.uniform(low, high) for _ in range(knots)])

    phase = np.cumsum(wander(0.3, 1.7)) / len(steps) * knots * np.pi
    y = 34 + wander(-6, 6) + wander(2, random.uniform(10, 30)) * np.sin(phase)
    x = 8 + steps * (width - 16) + wander(-8, 12) * np.cos(phase) + (34 - y) * random.uniform(0, 0.7)
    points = (np.stack([x, y], 1) * 4).astype(np.int32)
    strokes = np.split(points, sorted(random.sample(range(1, len(points)), random.randint(0, knots // 3))))
    cv2.polylines(canvas, [stroke[:-14] for stroke in strokes if len(stroke) > 14], False, 255,
                  random.randint(1, 3), cv2.LINE_AA, 2)  # fmt: skip
    return canvas


def ornament(shape: tuple[int, ...], random: Random) -> NDArray[np.uint8]:
    """A stretch of an emblem, a picture, a bar code or a page's dirty edge."""
    field = noise(shape, random.choice([1.2, 2.0, 3.0, 8.0]), random)
    roll = random.random()
    if roll < 0.15:
        field = np.broadcast_to(field[:1], shape)
    pattern = np.abs(field) < random.uniform(0.1, 0.4) if roll > 0.6 else field > random.uniform(-0.3, 1.5)
    patches = noise(shape, 25.0, random) > random.uniform(-2, 0.3)
    return (pattern & patches).astype(np.uint8) * 255


def add_marks(ink: Ink, random: Random) -> Ink:
    """Underlines, table rules, pen strokes, the rings of a seal, and dust."""
    height, width = ink.shape
    marks = np.zeros(ink.shape, np.uint8)
    if random.random() < 0.12:
        y = random.choice([2 * BASELINE + random.randint(1, 9)] * 3 + [random.randint(0, 6), random.randint(54, 63)])
        left, right = random.randint(-width, width // 2), random.randint(width // 2, 2 * width)
        cv2.line(marks, (left, y), (right, y + random.randint(-2, 2)), 255, random.randint(1, 3))
    if random.random() < 0.02:
        x = random.randrange(width)
        cv2.line(marks, (x, 0), (x + random.randint(-3, 3), height), 255, random.randint(1, 2))
    if random.random() < 0.07:
        for _ in range(random.randint(1, 3)):
            centre = random.randrange(width), random.randint(-120, 180)
            axes = random.randint(40, 260), random.randint(60, 200)
            cv2.ellipse(
                marks, centre, axes, random.uniform(0, 180), 0, 360, random.randint(90, 255), random.randint(1, 3)
            )
    if random.random() < 0.15:
        for _ in range(random.randint(1, 25)):
            dot = random.randrange(width), random.randrange(height)
            cv2.circle(marks, dot, random.choice([0, 1, 1, 1, 2]), random.randint(100, 255), -1)
    return np.maximum(ink, marks.astype(np.float32) / 255)


def print_badly(ink: Ink, random: Random) -> Ink:
    """Thick, thin, ragged, faded and broken strokes."""
    roll = random.random()
    if roll < 0.5:
        soft = _blur(ink, random.uniform(0.7, 1.7))
        rough = noise(ink.shape, random.choice([0.7, 1.2]), random) * random.uniform(0, 0.12)
        level = random.uniform(0.2, 0.56) * float(soft.max())
        ink = np.clip((soft + rough * (soft > 0.05) - level) * random.uniform(3, 12) + 0.5, 0, 1) * (soft > 0.03)
    if random.random() < 0.14:
        ink = ink * (noise(ink.shape, random.choice([0.7, 1.2, 2.0, 3.0]), random) < random.uniform(0.8, 1.7))
    if random.random() < 0.25:
        ink = ink * np.clip(0.8 + noise(ink.shape, random.choice([1.2, 8.0, 25.0]), random) * 0.2, 0.3, 1)
    if random.random() < 0.03:
        y = random.randint(14, 50)
        ink[y : y + random.randint(1, 3)] *= random.uniform(0, 0.5)
    return ink.astype(np.float32)


def scan(ink: Ink, random: Random) -> NDArray[np.uint8]:
    """Optics, resolution, noise and JPEG; then the size and contrast that the network is given."""
    height, width = ink.shape
    poor = random.random() < 0.36
    scale = random.uniform(0.165, 0.36) if poor else random.uniform(0.38, 0.85)
    if random.random() < 0.5:
        ink = _blur(ink, random.uniform(0.4, 2.1))
    if random.random() < 0.14:
        ink = _shake(ink, random)
    fax = scale > 0.5 and random.random() < 0.08
    ink = _resize(ink, width * scale, height * scale * (0.5 if fax else 1))
    ink = ink / max(float(ink.max()), 0.1)
    if random.random() < 0.2:
        ink = ink + (ink - _blur(ink, 1.2)) * random.uniform(0.3, 1.5)
    if scale > 0.34 and random.random() < 0.27:
        grain = noise(ink.shape, 0, random) * random.uniform(0, 0.08)
        ink = (ink + grain > random.uniform(0.28, 0.52)).astype(np.float32)
    else:
        ink = ink * random.uniform(0.4, 0.9) + 0.08 + noise(ink.shape, 0, random) * random.uniform(0, 0.2) ** 2
        if random.random() < 0.2:
            ink = ink + noise(ink.shape, random.choice([2.0, 8.0]), random) * random.uniform(0, 0.05)
        if random.random() < 0.6:
            quality = [cv2.IMWRITE_JPEG_QUALITY, random.randint(40 if poor else 20, 90)]
            packed = cv2.imencode(".jpg", np.clip(ink * 255, 0, 255).astype(np.uint8), quality)[1]
            ink = np.asarray(cv2.imdecode(packed, cv2.IMREAD_GRAYSCALE), np.float32) / 255
        ink = ink - random.uniform(0.05, 0.13)
    method = random.choice([cv2.INTER_LINEAR, cv2.INTER_CUBIC] if scale < 0.5 else [cv2.INTER_LINEAR, cv2.INTER_AREA])
    ink = _resize(ink, width / 2, height / 2, method)
    gain = random.uniform(0.8, 1.3) / max(float(ink.max()), 0.1)
    return np.asarray(np.clip(ink * (255 * gain), 0, 255), np.uint8)
