"""Reads lines with the network, with a second look at the doubtful ones."""

import re

import numpy as np

from recognition.arrays import Image
from recognition.classification.network import Network
from recognition.segmentation.baseline import TextLine
from recognition.segmentation.cutting import CAPITALS_ZOOM, cut_line, usual_zoom
from recognition.segmentation.words import Token, split_words

_SECOND_LOOK_BELOW = 0.75
_OTHER_ZOOMS = {1.0: (1.22, 0.82), CAPITALS_ZOOM: (1.25, 0.95)}
_CASE_FLIPS = re.compile("[а-я][А-Я]{2}|[А-Я]{2}[а-я]")


def read_line(ink: Image, line: TextLine, network: Network, zoom: float) -> list[Token]:
    strip = cut_line(ink, line, zoom)
    return split_words(network.classify(strip.ink), strip, line)


def sure_characters(tokens: list[Token]) -> float:
    """About how many characters lie in words that were read right."""
    return sum(len(token.text) * token.confidence for token in tokens)


def mean_confidence(tokens: list[Token]) -> float:
    return sure_characters(tokens) / max(sum(len(token.text) for token in tokens), 1)


def _merit(tokens: list[Token]) -> float:
    return sure_characters(tokens) * mean_confidence(tokens)


def _is_in_capitals(tokens: list[Token]) -> bool:
    text = "".join(token.text for token in tokens)
    tall, small = sum(character.isupper() or character.isdigit() for character in text), sum(map(str.islower, text))
    confused = any(_CASE_FLIPS.search(token.text) for token in tokens)
    return tall > (0.5 if confused else 2) * small


def _read_well(ink: Image, line: TextLine, network: Network, text_height: float) -> list[Token]:
    zoom = usual_zoom(line, text_height)
    tokens = read_line(ink, line, network, zoom)
    if zoom < CAPITALS_ZOOM and _is_in_capitals(tokens):
        # Most Cyrillic capitals differ from small letters in size alone, so they must be shown at their size.
        larger = read_line(ink, line, network, CAPITALS_ZOOM)
        if _merit(larger) > 0.8 * _merit(tokens):
            tokens, zoom = larger, CAPITALS_ZOOM
    if tokens and mean_confidence(tokens) < _SECOND_LOOK_BELOW:
        # The usual cause is a wrong guess at the letters' size.
        zooms: tuple[float, ...] = _OTHER_ZOOMS[zoom]
        if line.body > 1.7 * text_height and len(line.letters) < 8:
            zooms += (line.body / text_height,)  # a printed «№» beside large handwriting
        others = (read_line(ink, line, network, other) for other in zooms)
        tokens = max([tokens, *others], key=_merit)
    return tokens


def _drop_repeats(lines: list[list[Token]]) -> list[list[Token]]:
    """Where two lines overlap, each has read the same ink; the better reading stays."""
    tokens = [token for line in lines for token in line]
    if len(lines) < 2 or not tokens:
        return lines
    left, right, middle, body = np.array([(t.left, t.right, t.middle, t.body) for t in tokens], np.float32).T
    worth = np.array([len(token.text) * (token.confidence + 0.2) for token in tokens])
    owner = np.repeat(np.arange(len(lines)), [len(line) for line in lines])
    repeats = set()
    for index in np.flatnonzero(worth < 8).tolist():
        level = np.flatnonzero(np.abs(middle - middle[index]) < 0.9 * body)
        shared = np.minimum(right[level], right[index]) - np.maximum(left[level], left[index])
        better = (worth[level] > worth[index]) & (owner[level] != owner[index])
        if (better & (shared > 0.5 * (right[index] - left[index]))).any():
            repeats.add(tokens[index])
    return [[token for token in line if token not in repeats] for line in lines]


def read_lines(ink: Image, lines: list[TextLine], network: Network, text_height: float) -> list[list[Token]]:
    return _drop_repeats([_read_well(ink, line, network, text_height) for line in lines])
