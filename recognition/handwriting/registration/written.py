"""Finds the rows of writing in a zone, and reads them with the field network."""

import datetime
import re
from collections import defaultdict
from dataclasses import dataclass

import cv2
import numpy as np

from recognition.arrays import Image, Numbers, kernel, quantile
from recognition.handwriting.alphabets import FIELD_CLASSES, FIELD_FRAME, FIELD_HEIGHT
from recognition.handwriting.networks import FIELDS, run, softmax
from recognition.handwriting.registration.decoding import best_path, find_dates, find_numbers, number_frames
from recognition.handwriting.registration.printed import MONTH_NUMBERS, OTHER_REGISTRY
from recognition.handwriting.registration.upright import Upright, holds
from recognition.handwriting.registration.values import Found, Value
from recognition.preprocessing.light import even_light, to_grey
from recognition.result import Box

_UNIT = 22  # a printed word's height in the working picture
_SIZES = (21, 17, 25)  # a row is read with its digits at each of these heights
_MARGIN = 0.8 * _UNIT
_MOST_ROWS = 5
_GAP = np.eye(len(FIELD_CLASSES))[[0] * 12]


@dataclass(frozen=True)
class _Run:
    """Marks that stand close together, at one height."""

    box: Box
    centre: float
    size: float


def _marks(ink: Image, printed: list[Box]) -> Numbers:
    """The left, top, width and height of whatever could be a character and is not a known word."""
    mask = (ink > max(0.22 * quantile(ink, 0.998), 4 * quantile(ink[::3, ::3], 0.6), 22)).astype(np.uint8)
    across = cv2.morphologyEx(cv2.dilate(mask, kernel(1, 3)), cv2.MORPH_OPEN, kernel(2.2 * _UNIT, 1))
    rules: Image = cv2.morphologyEx(across, cv2.MORPH_TOPHAT, kernel(1, 0.45 * _UNIT))
    down = cv2.morphologyEx(cv2.dilate(mask, kernel(3, 1)), cv2.MORPH_OPEN, kernel(1, 3 * _UNIT))
    mask &= ~(rules | down)
    for left, top, right, bottom in printed:
        mask[max(top, 0) : max(bottom, 0), max(left, 0) : max(right, 0)] = 0
    boxes: Numbers = cv2.connectedComponentsWithStats(cv2.dilate(mask, kernel(3, 3)))[2][1:, :4]
    return np.asarray(boxes[(boxes[:, 3] > 0.45 * _UNIT) & (boxes[:, 3] < 3.2 * _UNIT) & (boxes[:, 2] > 4)])


def _centre(marks: Numbers) -> float:
    _, top, width, height = marks.T
    return quantile(np.repeat(top + height / 2, width * height // 16 + 1), 0.5)


def _overlap(one: Numbers, other: Numbers) -> int:
    right = min((marks[:, 0] + marks[:, 2]).max() for marks in (one, other))
    return int(right - max(one[:, 0].min(), other[:, 0].min()))


def _rows(marks: Numbers, shape: tuple[int, ...]) -> list[Numbers]:
    """The marks of each row. Neighbours join first, so that a row may rise or sink."""
    bars = np.zeros(shape, np.uint8)
    centres = marks[:, 1] + marks[:, 3] // 2
    for (left, _, width, _), centre in zip(marks.tolist(), centres.tolist(), strict=True):
        cv2.rectangle(bars, (left - _UNIT, centre - _UNIT // 4), (left + width + _UNIT, centre + _UNIT // 4), 1, -1)
    owners = cv2.connectedComponents(bars)[1][centres, marks[:, 0]]
    rows: dict[float, list[Numbers]] = defaultdict(list)
    for group in sorted((marks[owners == owner] for owner in np.unique(owners)), key=lambda own: -own[:, 2].sum()):
        own = _centre(group)
        near = sorted((level for level in rows if abs(level - own) < _UNIT), key=lambda level: abs(level - own))
        free = (level for level in near if all(_overlap(group, other) < 1.5 * _UNIT for other in rows[level]))
        rows[next(free, own)].append(group)
    return [np.vstack(groups) for groups in rows.values()]


def _runs(row: Numbers) -> list[_Run]:
    row = row[np.argsort(row[:, 0])]
    gaps = row[1:, 0] - np.maximum.accumulate(row[:, 0] + row[:, 2])[:-1]
    runs = []
    for marks in np.split(row, np.flatnonzero(gaps > 2 * _MARGIN) + 1):
        left, top, width, height = marks.T
        box = Box(int(left.min()), int(top.min()), int((left + width).max()), int((top + height).max()))
        size = quantile(np.repeat(height, width), 0.6) - 2
        runs.append(_Run(box, _centre(marks), min(max(size, 0.7 * _UNIT), 2 * _UNIT)))
    return runs


def _has_unread(row: Numbers, read: list[Box]) -> bool:
    marks = (Box(left, top, left + width, top + height) for left, top, width, height in row.tolist())
    return any(not any(holds(word, mark) for word in read) for mark in marks)


def _read(ink: Image, row: list[_Run], size: int) -> tuple[Numbers, list[Box]]:
    """The chances of each frame of a row, and where each frame lies."""
    parts, places = [], []
    for one in row:
        zoom, left = size / one.size, one.box.left - _MARGIN
        frames = int((one.box.right + _MARGIN - left) * zoom) // FIELD_FRAME
        matrix = np.array([[zoom, 0, -zoom * left], [0, zoom, FIELD_HEIGHT / 2 - zoom * one.centre]])
        strip = cv2.warpAffine(ink, matrix, (frames * FIELD_FRAME, FIELD_HEIGHT))
        strip = cv2.convertScaleAbs(strip, alpha=255 / max(quantile(strip, 0.99), 50))
        parts += [softmax(run(FIELDS, strip[None])[0].astype(np.float64)), _GAP]
        lefts = (left + np.arange(frames + len(_GAP)).clip(max=frames) * FIELD_FRAME / zoom).astype(int).tolist()
        places += [Box(x - round(one.size), one.box.top, x + round(one.size), one.box.bottom) for x in lefts]
    return np.vstack(parts), places


def _read_values(
    chances: Numbers, places: list[Box], language: str, not_before: int
) -> tuple[list[Found[str]], list[Found[datetime.date]]]:
    numbers = []
    if frames := number_frames(chances):
        box = Box.around(places[frames][character.frame] for character in best_path(chances[frames]))
        numbers = [Found(*number, box) for number in find_numbers(chances[frames]).items()]
        chances[frames] = _GAP[0]
    digits = [character.frame for character in best_path(chances) if character.text.isdigit()]
    if len(digits) < 4:
        return numbers, []
    box = Box.around(places[digits[0] : digits[-1] + 1])
    # Of a long silence, its first and last frames are enough.
    heard = np.convolve(chances[:, 0] < 0.999, np.ones(3), "same") > 0
    return numbers, [Found(*date, box) for date in find_dates(chances[heard], language, not_before).items()]


def _agreed(readings: list[Found[Value]]) -> list[Found[Value]]:
    """The value that the readings at all sizes favour, with its mean chance."""
    votes: dict[Value, float] = defaultdict(float)
    for reading in readings:
        votes[reading.value] += reading.confidence / len(_SIZES)
    best = max(readings, key=lambda reading: votes[reading.value], default=None)
    return [Found(best.value, votes[best.value], best.box)] if best else []


def _known_words(sheet: Upright, zone: Box) -> list[Box]:
    """Print that is no part of a number or a date."""
    boxes = []
    for line in sheet.lines:
        foreign = OTHER_REGISTRY.search(line.text)
        for word in (word for word in line.words if holds(zone, word.box)):
            letters = word.text.strip('«»"().,:;').lower()
            if foreign or (
                not word.doubtful and len(letters) > 3 and letters.isalpha() and letters not in MONTH_NUMBERS
            ):
                boxes.append(word.box)
    return boxes


def read_written(
    image: Image, sheet: Upright, zone: Box, not_before: int
) -> tuple[list[Found[str]], list[Found[datetime.date]]]:
    margin, zoom = round(sheet.unit), _UNIT / sheet.unit
    area = Box(zone.left, zone.top - margin, zone.right, zone.bottom + margin)
    origin = np.array(area[:2] * 2)
    ink = even_light(to_grey(sheet.view(image, area, zoom)), 0.6 * _UNIT)

    def in_view(boxes: list[Box]) -> list[Box]:
        slack = np.array([-0.3, 0, 0.3, 0]) * _UNIT
        return [Box(*((box - origin) * zoom + slack).round().astype(int).tolist()) for box in boxes]

    marks = _marks(ink, in_view(_known_words(sheet, area)))
    read = in_view([w.box for line in sheet.lines for w in line.words if holds(area, w.box) and not w.doubtful])
    centres = marks[:, 1] + marks[:, 3] / 2
    text = " ".join(line.text for line in sheet.lines[:20])
    language = "uk" if len(re.findall("[іїє]", text.lower())) > 3 else "ru"

    def placed(found: Found[Value]) -> Found[Value]:
        return Found(found.value, found.confidence, Box(*(np.array(found.box) / zoom + origin).astype(int).tolist()))

    numbers, dates = [], []
    rows = _rows(marks[(centres > _UNIT) & (centres < len(ink) - _UNIT)], ink.shape)
    for row in [_runs(row) for row in rows if len(row) > 1 and _has_unread(row, read)][:_MOST_ROWS]:
        first = _read(ink, row, _SIZES[0])
        seen = "".join(character.text for character in best_path(first[0]))
        if "№" in seen or sum(map(str.isdigit, seen)) >= 4:
            views = [first, *(_read(ink, row, size) for size in _SIZES[1:])]
            values = [_read_values(*view, language, not_before) for view in views]
            numbers += _agreed([number for own, _ in values for number in own])
            dates += _agreed([date for _, own in values for date in own])
    return [placed(number) for number in numbers], [placed(date) for date in dates]
