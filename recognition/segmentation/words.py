"""Splits a read line into words and finds their boxes."""

from dataclasses import dataclass

import numpy as np

from recognition.arrays import Numbers, runs
from recognition.classification.alphabet import BASELINE, FRAME_WIDTH, SPACE
from recognition.classification.decoding import best_path
from recognition.segmentation.baseline import TextLine
from recognition.segmentation.cutting import Strip

_SURE_SPACE = 0.9
_WIDE_GAP = 14
_WIDEST_LETTER = 20


@dataclass(frozen=True, eq=False)
class Token:
    """A word as the network read it, placed in the working frame. A doubtful space may lie inside it."""

    text: str  # look-alike letters are all Cyrillic here
    confidence: float
    frames: Numbers  # the network's probabilities over its width
    characters: Numbers  # the x of each
    left: float
    right: float
    baseline: float
    body: float
    darkness: float
    turned_box: tuple[float, float, float, float] | None = None  # where a word that runs up the page really is

    @property
    def top(self) -> float:
        return self.baseline - 1.4 * self.body

    @property
    def bottom(self) -> float:
        return self.baseline + 0.35 * self.body

    @property
    def middle(self) -> float:
        return self.baseline - 0.5 * self.body


def _spans(text: str, starts: Numbers, frames: Numbers) -> list[tuple[int, int]]:
    """Ranges of characters between the spaces that the network is sure of."""
    spans, first = [], 0
    for index in [index for index, character in enumerate(text) if character == " "]:
        if 0 < index < len(text) - 1 and index > first and text[index + 1] != " ":
            before, after = starts[index - 1], starts[index + 1]
            narrow = (after - before) * FRAME_WIDTH < 2 * _WIDE_GAP
            if narrow and frames[before:after, SPACE].sum() < _SURE_SPACE:
                continue
        spans.append((first, index))
        first = index + 1
    return [(start, end) for start, end in [*spans, (first, len(text))] if end > start]


def split_words(frames: Numbers, strip: Strip, line: TextLine) -> list[Token]:
    text, starts, sureness = best_path(frames)
    centres = (starts + 0.5) * FRAME_WIDTH
    inked = strip.ink[BASELINE - 15 : BASELINE].max(axis=0) > 90
    lefts, rights = runs(inked | (np.roll(inked, 1) & np.roll(inked, -1)))
    is_space = frames.argmax(axis=1) == SPACE
    tokens = []
    for first, end in _spans(text, starts, frames):
        start = starts[first - 1] if first else 0
        while is_space[start]:
            start += 1
        stop = starts[end] if end < len(text) else len(frames)
        own = frames[start:stop].copy()
        # At a word's edges a space and a blank say the same.
        for edge in (own[: starts[first] - start], own[starts[end - 1] + 1 - start :]):
            edge[:, 0] += edge[:, SPACE]
            edge[:, SPACE] = 0
        left, right = centres[first] - 4, centres[end - 1] + 4
        inked_first, inked_last = np.searchsorted(rights, left + 2), np.searchsorted(lefts, right - 2) - 1
        if inked_first <= inked_last:
            # The network names a character as soon as it begins, so a wide one goes on well past that point.
            widest = min(right + _WIDEST_LETTER, centres[end + 1] - 6 if end + 1 < len(text) else np.inf)
            left, right = max(lefts[inked_first], left - 9), max(min(rights[inked_last], widest), right - 2)
        left, right = strip.left + left * strip.step, strip.left + right * strip.step
        tokens.append(
            Token(
                text[first:end],
                float(sureness[start:stop].prod()),
                own,
                strip.left + centres[first:end] * strip.step,
                float(left),
                float(right),
                float(line.baseline((left + right) / 2)),
                line.body,
                strip.darkness,
            )
        )
    return tokens
