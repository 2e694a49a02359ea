"""Finds a number or a date in the field network's output: for each frame, the chance of each class."""

import datetime
import re
from collections import defaultdict
from functools import cache
from typing import NamedTuple

import numpy as np

from recognition.arrays import Numbers
from recognition.handwriting.alphabets import FIELD_CLASSES, MONTHS
from recognition.handwriting.registration.values import EARLIEST_YEAR, LEADS_TO_NUMBER, plausible_date

_DIGITS = [FIELD_CLASSES.index(digit) for digit in "0123456789"]
_BETWEEN = [FIELD_CLASSES.index(mark) for mark in '_./-"']
_NUMBER = re.compile(r"([а-я]{1,3}-)?\d+([-/.]\d+|[-/][а-я]{1,3}|[а-я]{1,2}$)*")
_LOOKALIKES = {"о": "0", "з": "3", "г": "2", "ч": "4"}
_WIDE_GAP = 11  # frames; about two digits' heights
_STRAY = 0.01  # the chance that a frame's character is dirt
_NO_DATE = 1e-5  # a date must be likelier than this to count
_KEPT = 4
_BEAM = 40
_UNUSED = len(FIELD_CLASSES)  # pads the states of a short text
_DAYS = (*(f"{day:02}" for day in range(1, 32)), *"123456789")
_YEARS = (*map(str, range(EARLIEST_YEAR, 2100)), *(f"{year:02}" for year in range(100)))


class Character(NamedTuple):
    text: str
    frame: int


def best_path(chances: Numbers) -> list[Character]:
    best = chances.argmax(axis=1)
    starts = np.flatnonzero((best > 0) & (best != np.r_[0, best[:-1]]))
    return [Character(FIELD_CLASSES[best[frame]], frame) for frame in starts.tolist()]


@cache
def _states(texts: tuple[str, ...]) -> Numbers:
    """A column for each text: its characters with blanks between them, ending in the last row."""
    states = np.full((2 * max(map(len, texts)) - 1, len(texts)), _UNUSED)
    for column, text in zip(states.T, texts, strict=True):
        column[1 - 2 * len(text) :] = [FIELD_CLASSES.index(character) for character in "_".join(text)]
    return states


def _advance(chances: Numbers, entries: Numbers, texts: tuple[str, ...]) -> Numbers:
    """CTC's forward pass. For each entry, text and frame: the chance that the text has just been read there.

    `entries` gives, for each frame, the chance that a text may begin with it.
    """
    states = _states(texts)
    emitted = np.pad(chances, ((0, 0), (0, 1)))[:, states, None]
    first, each = (states != _UNUSED).argmax(axis=0), np.arange(len(texts))
    may_skip = (states[2::2] != states[:-2:2])[..., None]
    reached = np.zeros((*states.shape, len(entries)))
    ends = np.zeros((len(chances), len(texts), len(entries)))
    for frame in range(len(chances)):
        following = reached.copy()
        following[1:] += reached[:-1]
        following[2::2] += reached[:-2:2] * may_skip
        following[first, each] += entries[:, frame]
        reached = np.multiply(following, emitted[frame], out=following)
        ends[frame] = reached[-1]
    return ends.T.reshape(-1, len(chances))


def _wait(ends: Numbers, filler: Numbers) -> Numbers:
    """The entries that follow these ends after at least one frame of filler. Two more frames stand for the end."""
    entries = np.zeros((len(ends), len(filler) + 2))
    for frame, chance in enumerate(np.r_[filler[1:], 1]):
        entries[:, frame + 2] = (entries[:, frame + 1] + ends[:, frame]) * chance
    return entries


def _with_lookalikes(chances: Numbers) -> Numbers:
    """Where a digit is expected, a letter of the same shape counts for it."""
    chances = chances.copy()
    for letter, digit in _LOOKALIKES.items():
        chances[:, FIELD_CLASSES.index(digit)] += 0.5 * chances[:, FIELD_CLASSES.index(letter)]
    return chances


def number_frames(chances: Numbers) -> slice | None:
    """Where the number stands: after №, or else alone at the end of a row that has a date."""
    path = best_path(chances)
    text = "".join(
        " " * (at > 0 and this.frame - path[at - 1].frame > _WIDE_GAP) + this.text for at, this in enumerate(path)
    )
    signed = re.finditer(r"№[ .\"-]*([^ №]+?)(?=от[\d\"]|[.\"-]*(?: |№|$))", text)
    own = (sign for sign in signed if LEADS_TO_NUMBER.search(text[: sign.start()].rpartition(" ")[2]))
    if not (match := next(own, None) or re.fullmatch(r"[^№]*\d{4}[^№]* (\d[^ ]{1,6})", text)):
        return None
    before, first, last, after = (
        path[index].frame if index < len(path) else len(chances) + 1
        for edge in match.span(1)
        for index in np.array([-1, 0]) + len(text[:edge].replace(" ", ""))
    )
    return slice(max(min(before + 2, first), first - _WIDE_GAP), max(min(last + _WIDE_GAP, after - 1), last + 1))


def _number_odds(text: str) -> float:
    """How usual a number of this shape is."""
    if not _NUMBER.fullmatch(text) or text.endswith("-0"):
        return 0.05  # keeps a part of its weight, as doubt
    return 0.1 ** len(re.findall(r"\d[^\d./нпр-]|\.|-\d", text))


def find_numbers(chances: Numbers) -> dict[str, float]:
    """The chance of each number that these frames may hold, by beam search."""
    beam = {("", 0): 1.0}  # the text so far, and the class of the last frame
    chances = _with_lookalikes(chances)
    silent = chances[:, 1:].max(axis=1) <= 0.002
    for frame in chances[~(silent & np.r_[False, silent[:-1]])]:  # one frame of a silence does for all of it
        following: dict[tuple[str, int], float] = defaultdict(float)
        for index in np.flatnonzero(frame > 0.002).tolist():
            character = FIELD_CLASSES[index].strip('_"№')
            for (text, last), chance in beam.items():
                following[text + character * (index != last), index] += chance * frame[index]
        beam = dict(sorted(following.items(), key=lambda item: -item[1])[:_BEAM])
    found: dict[str, float] = defaultdict(float)
    for (text, _), chance in beam.items():
        found[text.strip(".-")] += chance * _number_odds(text.strip(".-"))
    whole = sum(found.values()) + 0.3 * max(1 - sum(beam.values()), 0.05)
    return {text: float(chance / whole) for text, chance in found.items() if _NUMBER.fullmatch(text)}


def find_dates(chances: Numbers, language: str, not_before: int) -> dict[datetime.date, float]:
    """The chance of each plausible date. Day, month and year are read in turn, keeping the likeliest beginnings."""
    chances = _with_lookalikes(chances)
    between = np.clip(chances[:, _BETWEEN].sum(axis=1), _STRAY, 1)
    outside = np.clip(np.delete(chances, _DIGITS, axis=1).sum(axis=1), _STRAY, 1)

    # The rest of the row has yet to be explained, so a beginning is judged by the frames that it gets right.
    def likeliest(ends: Numbers, count: int) -> list[int]:
        digits_left = np.cumsum((outside < 0.5)[::-1])[::-1] - (outside < 0.5)
        return list(np.argsort(-(ends * 0.3**digits_left).max(axis=1))[:count].tolist())

    ends = _advance(chances, np.r_[1, np.cumprod(outside)][None], _DAYS)
    kept_days = likeliest(ends, 2 * _KEPT)
    months = (*MONTHS[language].split(), *(f"{month:02}" for month in range(1, 13)))
    ends = _advance(chances, _wait(ends[kept_days], between), months)
    kept = likeliest(ends, 4 * _KEPT)
    entries = _wait(ends[kept], between)
    # Most of the row lies before the year, and the many years need not be tried there.
    start = min(int((entries.max(axis=0) > 1e-12 * entries.max()).argmax()), len(chances) - 1)
    silent_after = np.r_[np.cumprod(outside[:start:-1])[::-1], 1]
    totals = (_advance(chances[start:], entries[:, start:], _YEARS) @ silent_after).reshape(len(kept), -1)
    found: dict[datetime.date, float] = defaultdict(float)
    plausible = 0.0
    for row, column in np.argwhere(totals > max(totals.max(), _NO_DATE) * 1e-4).tolist():
        day, month = divmod(kept[row], len(months))
        day_text, year = _DAYS[kept_days[day]], _YEARS[column]
        if date := plausible_date(int(year), month % 12 + 1, int(day_text)):
            plausible += totals[row, column]
            usual = (len(day_text) == 2 or month < 12) and (len(year) == 4 or month >= 12)
            likely = date.year >= max(not_before, 1990)
            found[date] += totals[row, column] * (1 if usual else 0.003) * (1 if likely else 0.02)
    # Readings that are no plausible date keep a part of their weight: an impossible date is a doubtful one.
    whole = sum(found.values()) + 0.02 * (totals.sum() - plausible) + _NO_DATE
    return {date: float(chance / whole) for date, chance in found.items()}
