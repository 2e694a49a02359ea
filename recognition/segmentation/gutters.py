"""Finds the white channels that divide a page into columns, and tells what they divide."""

import re
from dataclasses import dataclass
from itertools import pairwise
from statistics import median
from typing import Literal

from recognition.segmentation.paragraphs import MARKER
from recognition.segmentation.rows import PHRASE_GAP, Phrase

Rows = list[list[Phrase]]
_BREAK = 5.5  # text heights of white across the page, after which a layout starts anew
_PROSE_LETTERS = 20
_INITIALS = re.compile(r"[^\W\d]\. ?[^\W\d]\.")


@dataclass(frozen=True)
class Gutter:
    first: int  # rows
    end: int
    left: float
    right: float
    kind: Literal["columns", "table"]
    weight: float

    @property
    def x(self) -> float:
        return (self.left + self.right) / 2


def _narrowed(row: list[Phrase], left: float, right: float) -> tuple[float, float]:
    """The widest part of a channel that the row leaves white."""
    edges = [left, *(edge for phrase in row for edge in (phrase.left, phrase.right)), right]
    parts = [(max(start, left), min(end, right)) for start, end in zip(edges[::2], edges[1::2], strict=True)]
    return max(parts, key=lambda part: part[1] - part[0])


def _without_inset(rows: Rows, index: int, left: float, right: float) -> list[Phrase]:
    """The row without a caption that sits across the channel, with the columns flowing round it."""
    near = [
        phrase for row in rows[max(index - 1, 0) : index + 2] for phrase in row if len(phrase.text) >= _PROSE_LETTERS
    ]

    def is_inset(phrase: Phrase) -> bool:
        across = phrase.left < right and phrase.right > left and len(phrase.text) < 1.5 * _PROSE_LETTERS
        return (
            across
            and any(other.right < phrase.left for other in near)
            and any(other.left > phrase.right for other in near)
        )

    return [phrase for phrase in rows[index] if not is_inset(phrase)]


def _white_between(above: list[Phrase], below: list[Phrase]) -> float:
    return min(phrase.top for phrase in below) - max(phrase.baseline for phrase in above)


def _follow(rows: Rows, seed: int, left: float, right: float, height: float) -> tuple[int, int, float, float]:
    """Run a channel down and up from a row for as long as it stays open."""
    least = PHRASE_GAP * height
    first, end = seed, seed + 1
    while end < len(rows) and _white_between(rows[end - 1], rows[end]) < _BREAK * height:
        row = _without_inset(rows, end, left, right) if end - first > 5 else rows[end]
        start, stop = _narrowed(row, left, right)
        if stop - start < least:
            break
        left, right, end = start, stop, end + 1
    while first and _white_between(rows[first - 1], rows[first]) < _BREAK * height:
        start, stop = _narrowed(rows[first - 1], left, right)
        if stop - start < least:
            break
        left, right, first = start, stop, first - 1
    return first, end, left, right


def _trim(rows: Rows, first: int, end: int, x: float, height: float) -> tuple[int, int]:
    """Leave out what stands apart above the left side or below the right one, and running heads."""

    def apart(index: int) -> bool:
        return _white_between(rows[index - 1], rows[index]) > 2.7 * height

    with_left = [index for index in range(first, end) if rows[index][0].left < x]
    with_right = [index for index in range(first, end) if rows[index][-1].right > x]
    if not with_left or not with_right:
        return first, first
    first = max((index for index in range(first + 1, with_left[0] + 1) if apart(index)), default=first)
    end = min((index for index in range(with_right[-1] + 1, end) if apart(index)), default=end)
    if end - first > 12:
        first, end = first + apart(first + 1), end - apart(end - 1)
    return first, end


def _is_numeric(phrase: Phrase) -> bool:
    return sum(map(str.isdigit, phrase.text)) > sum(map(str.isalpha, phrase.text))


def _share(flags: list[bool]) -> float:
    return sum(flags) / len(flags)


def _judge(rows: Rows, left: float, right: float, height: float) -> tuple[Literal["columns", "table"], float] | None:
    x = (left + right) / 2
    lefts = [side for row in rows if (side := [phrase for phrase in row if phrase.left < x])]
    rights = [side for row in rows if (side := [phrase for phrase in row if phrase.left > x])]
    fewest = min(len(lefts), len(rights))
    if fewest < 2 or _share([len(side) == 1 and bool(MARKER.fullmatch(side[0].text)) for side in lefts]) > 0.6:
        return None
    before, after = [side[-1] for side in lefts], [side[0] for side in rights]
    aligned = sum(phrase.left - right < 0.7 * height for phrase in after)
    other_gaps = [b.left - a.right for side in lefts + rights for a, b in pairwise(side)]
    wordy = [phrase for phrase in before + after if len(phrase.text) >= _PROSE_LETTERS and not _is_numeric(phrase)]
    prose_before, prose_after = len(set(wordy) & set(before)), len(set(wordy) & set(after))
    if (
        min(prose_before, prose_after) >= 5
        and aligned >= 4
        and prose_before > 0.3 * len(before)
        and prose_after > 0.4 * len(after)
    ):
        return "columns", 1000 + len(rows) + aligned
    if _share([_is_numeric(phrase) for phrase in after]) > 0.6 and fewest >= 3:
        return "table", fewest
    running_on = _share([side[0].text[0].islower() for side in lefts + rights]) > 0.7
    if running_on and right - left < 4 * height and len(other_gaps) >= fewest / 2:
        return None
    # Justified text has wide spaces too, which may line up by chance.
    if right - left < 4 * height and (aligned < 4 or aligned < 0.7 * len(after)):
        return None
    if len(other_gaps) >= 2 * fewest and aligned >= 3 and not running_on:
        return "table", fewest
    if other_gaps and right - left < (5 - fewest) * median(other_gaps):
        return None
    if _share([bool(_INITIALS.search(" ".join(p.text for p in side))) for side in rights]) > 0.65:
        return None  # a list of signatures, each beside its position
    paired = sum(row[0].left < x < row[-1].left for row in rows)
    terms = median(len(phrase.text) for phrase in before) < 12
    if terms and paired >= 4 and paired >= 0.8 * fewest:
        return "table", fewest
    labels = any(phrase.text.endswith(":") for phrase in before) and all(len(phrase.tokens) == 1 for phrase in before)
    if paired == len(lefts) and (labels or (terms and median(len(phrase.text) for phrase in after) > 24)):
        return None  # each line on the left introduces the one beside it
    return "columns", fewest


def find_gutter(rows: Rows) -> Gutter | None:
    """The most telling gutter among these rows."""
    height = median(phrase.body for row in rows for phrase in row)
    followed: list[tuple[int, int, float, float]] = []
    gutters = []
    for index, row in enumerate(rows):
        # Columns whose lines are not level with each other share no row, so neighbouring rows are tried together.
        beside = (
            sorted(row + rows[index + 1], key=lambda phrase: phrase.left)
            if len(row) == 1 and rows[index + 1 :]
            else row
        )
        for before, after in pairwise(beside):
            if after.left - before.right < PHRASE_GAP * height:
                continue
            if any(phrase.left < after.left and phrase.right > before.right for phrase in beside):
                continue
            if any(a <= index < b and before.right <= (c + d) / 2 <= after.left for a, b, c, d in followed):
                continue
            first, end, left, right = _follow(rows, index, before.right, after.left, height)
            followed.append((first, end, left, right))
            first, end = _trim(rows, first, end, (left + right) / 2, height)
            if verdict := _judge(rows[first:end], left, right, height):
                gutters.append(Gutter(first, end, left, right, *verdict))
    return max(gutters, key=lambda gutter: gutter.weight, default=None)
