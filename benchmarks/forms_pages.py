"""Pen strokes, and the damage that paper, scanners and phones do. Pages are RGB; `scale` is pixels a millimetre."""

import io

import cv2
import numpy as np
import PIL.Image
import pypdfium2
from numpy.random import Generator

from recognition.arrays import Image, Numbers

Colour = tuple[int, int, int]
PENS: list[Colour] = [(25, 25, 30), (30, 45, 150), (55, 75, 185), (70, 50, 140), (90, 105, 190)]

# Digits as strokes through points of a 10 by 10 grid.
_DIGITS = {
    "0": ["50 12 05 18 59 88 95 82 50 30"],
    "1": ["23 42 60 60 55 59"],
    "2": ["12 30 70 82 65 19 19 58 99"],
    "3": ["11 50 81 63 44 44 85 88 49 08"],
    "4": ["30 23 05 05 45 85", "80 75 79"],
    "5": ["20 22 14 14 54 86 78 49 08", "20 50 90"],
    "6": ["70 32 15 18 49 88 85 44 16"],
    "7": ["10 50 90 90 64 39", "35 55 85"],
    "8": ["50 21 23 55 87 69 29 17 54 82 70 50"],
    "9": ["82 60 21 13 44 82 82 86 69 19"],
}


def render_pdf(pdf: bytes, page: int, scale: float) -> Image:
    with pypdfium2.PdfDocument(pdf) as document:
        return np.array(document[page].render(scale * 25.4 / 72).to_pil().convert("RGB"))


def to_file(page: Image, format: str = "PNG", quality: int = 90) -> bytes:
    output = io.BytesIO()
    PIL.Image.fromarray(page).save(output, format, quality=quality, compress_level=1)
    return output.getvalue()


def lay_ink(page: Image, ink: Image, left: float, top: float, colour: Colour) -> None:
    """Darkens the page with `ink`, which is bright on black."""
    x, y = round(left), round(top)
    ink = ink[max(-y, 0) : page.shape[0] - y, max(-x, 0) : page.shape[1] - x]
    part = page[max(y, 0) :, max(x, 0) :][: ink.shape[0], : ink.shape[1]]
    part[:] = part * (1 - ink[..., None] / 255 * (1 - np.array(colour) / 255))


def draw_strokes(page: Image, strokes: list[Numbers], width: float, colour: Colour) -> None:
    points = np.concatenate(strokes)
    origin = np.floor(points.min(axis=0) - width - 2)
    columns, rows = np.ceil(points.max(axis=0) - origin + width + 2).astype(int)
    ink = np.zeros((3 * rows, 3 * columns), np.uint8)
    cv2.polylines(ink, [(3 * (stroke - origin)).astype(np.int32) for stroke in strokes], False, 255, round(3 * width))
    lay_ink(page, cv2.resize(ink, (columns, rows), interpolation=cv2.INTER_AREA), origin[0], origin[1], colour)


def _smooth(points: Numbers) -> Numbers:
    for _ in range(3):
        cuts = np.stack([0.75 * points[:-1] + 0.25 * points[1:], 0.25 * points[:-1] + 0.75 * points[1:]], axis=1)
        points = np.concatenate([points[:1], cuts.reshape(-1, 2), points[-1:]])
    return points


def digit_strokes(digit: str, middle: tuple[float, float], height: float) -> list[Numbers]:
    grids = [np.array([[int(axis) for axis in point] for point in line.split()]) for line in _DIGITS[digit]]
    return [_smooth((grid / 9 - 0.5) * (0.58 * height, height) + middle) for grid in grids]


def signature_strokes(random: Generator, reach: float = 0) -> list[Numbers]:
    """In millimetres around the middle of its body: a capital, a run of loops, and maybe a flourish.

    With `reach`, one loop goes that far down, or up if it is negative.
    """
    width, body, turns = random.uniform(13, 32), random.uniform(1.3, 3), random.integers(4, 10)
    xs = np.repeat(np.linspace(-0.3, 0.5, turns) * width, 2) + random.normal(0, 1.1, 2 * turns)
    ys = np.tile([-1.5, 1.5], turns) * body * random.uniform(0.5, 1.3, 2 * turns)
    points = np.column_stack([xs, ys])
    if reach:
        at = random.integers(1, len(points))
        loop = [(xs[at] + 2, 0.8 * reach), (xs[at] - 1, 1.1 * reach), (xs[at] - random.uniform(2, 9), 0.8 * reach)]
        points = np.insert(points, at, loop, axis=0)
    capital = random.uniform((-0.55 * width, -7), (-0.2 * width, 5), (random.integers(4, 8), 2))
    strokes = [np.concatenate([capital, points])] if random.random() < 0.5 else [capital, points]
    if random.random() < 0.5:
        strokes.append(np.array([(-0.5 * width, 4), (0, random.uniform(2, 6)), (0.6 * width, random.uniform(-3, 4))]))
    slant, tilt = random.uniform(-0.5, 0.1), random.uniform(-0.2, 0.08)
    return [_smooth(stroke) @ np.array([(1, tilt), (slant, 1)]) for stroke in strokes]


def wear(page: Image, scale: float, random: Generator) -> Image:
    """Dust, folds, and the other side showing through."""
    height, width = page.shape[:2]
    shade: Image = np.zeros((height, width), np.uint8)
    if random.random() < 0.5:
        for y in np.arange(15 * scale, height, random.uniform(5, 9) * scale):
            text = "".join(random.choice(list("abcdeghkmnopstuy   "), 110))
            cv2.putText(shade, text, (int(12 * scale), int(y)), cv2.FONT_HERSHEY_COMPLEX, scale / 8, 255, 2)
        shade = cv2.convertScaleAbs(
            cv2.GaussianBlur(shade[:, ::-1], (0, 0), 0.25 * scale), alpha=random.uniform(0.05, 0.2)
        )
    for _ in range(random.integers(0, 4)):
        first, last = random.uniform(0.1, 0.9) + random.normal(0, 0.01, 2)
        ends = [(0, first), (1, last)] if random.random() < 0.6 else [(first, 0), (last, 1)]
        start, end = (np.array(ends) * (width, height)).astype(int).tolist()
        cv2.line(shade, start, end, int(random.integers(40, 150)), int(random.integers(1, 4)), cv2.LINE_AA)
    for x, y in random.integers(0, (width, height), (random.integers(0, 400), 2)).tolist():
        radius = round(random.uniform(0.05, 0.35) * scale)
        cv2.circle(shade, (x, y), radius, int(random.integers(60, 230)), -1, cv2.LINE_AA)
    return cv2.multiply(page, cv2.merge([255 - shade] * 3), scale=1 / 255)


def _waves(random: Generator, size: tuple[int, int], knots: int, channels: int = 1) -> Numbers:
    coarse = random.uniform(-1, 1, (knots, knots, channels)).astype(np.float32)
    return cv2.resize(coarse, size, interpolation=cv2.INTER_CUBIC)


def _finish(page: Image, random: Generator, blur: float, noise: float) -> Image:
    grain = random.standard_normal(page.shape[:2], np.float32) * noise
    blurred = cv2.GaussianBlur(page, (0, 0), blur)
    return np.ascontiguousarray(
        np.rot90((blurred + grain[..., None]).clip(0, 255).astype(np.uint8), int(random.integers(4)))
    )


def scan(page: Image, scale: float, random: Generator) -> bytes:
    """150 to 250 dpi, skewed up to 4°, any way up; in colour, grey, or black and white."""
    height, width = page.shape[:2]
    zoom = random.uniform(150, 250) / 25.4 / scale
    size = round(1.06 * width * zoom), round(1.06 * height * zoom + 0.04 * width * zoom)
    turn: Numbers = cv2.getRotationMatrix2D((width / 2, height / 2), random.uniform(-4, 4), zoom)
    turn[:, 2] += np.subtract(size, (width, height)) / 2
    page = cv2.warpAffine(cv2.GaussianBlur(page, (0, 0), 0.5), turn, size, borderValue=(240, 240, 240))
    page, mode = _finish(page, random, random.uniform(0.3, 0.7), 3), random.random()
    if mode < 0.5:
        page = cv2.cvtColor(page, cv2.COLOR_RGB2GRAY)
    if mode < 0.2:
        return to_file(cv2.threshold(page, random.uniform(170, 200), 255, cv2.THRESH_BINARY)[1])
    return to_file(page, "JPEG", int(random.integers(50, 90)))


def photograph(page: Image, scale: float, random: Generator) -> bytes:
    """On a desk, in perspective, curled by up to 1.5 mm, under uneven light and a hard shadow, any way up."""
    height, width = page.shape[:2]
    zoom = random.uniform(5.5, 8) / scale
    size = round(1.25 * width * zoom), round(1.25 * height * zoom)
    corners = np.array([(0, 0), (1, 0), (1, 1), (0, 1)])
    seen = (0.1 + 0.8 * corners + random.uniform(-0.07, 0.07, (4, 2))) * size
    back = cv2.getPerspectiveTransform(seen.astype(np.float32), (corners * (width, height)).astype(np.float32))
    pixels = np.dstack(np.meshgrid(*(np.arange(n, dtype=np.float32) for n in size)))
    places: Numbers = cv2.perspectiveTransform(pixels, back)
    places += _waves(random, size, 3, 2) * np.float32(random.uniform(0, 1.5) * scale)
    desk = random.integers(40, 190, 3).tolist()
    page = cv2.remap(
        cv2.GaussianBlur(page, (0, 0), 0.5), places[..., 0], places[..., 1], cv2.INTER_LINEAR, borderValue=desk
    )
    shadow = np.ones((200, 200), np.float32)
    cv2.fillPoly(shadow, [random.integers(-60, 260, (4, 2)).astype(np.int32)], random.uniform(0.5, 0.85))
    light: Numbers = cv2.resize(cv2.GaussianBlur(shadow, (0, 0), random.uniform(0.7, 4)), size)
    light *= 0.8 + 0.12 * _waves(random, size, 3)
    lit = (page * light[..., None] * np.array([1, 0.97, random.uniform(0.85, 1)], np.float32)).clip(0, 255)
    page = _finish(lit.astype(np.uint8), random, random.uniform(0.5, 1.2), random.uniform(2, 5))
    return to_file(page, "JPEG", int(random.integers(55, 90)))
