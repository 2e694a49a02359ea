"""A picture of a page after each stage of reading, for people who tune the settings."""

from dataclasses import dataclass, replace

import cv2
import numpy as np

from recognition.arrays import Image
from recognition.classification.network import Network
from recognition.pipeline import Prepared, compose, prepare, read_words
from recognition.result import Page
from recognition.segmentation.words import Token
from recognition.settings import Settings

_BLUE, _GREEN, _ORANGE = (37, 99, 235), (22, 163, 74), (234, 88, 12)


@dataclass(frozen=True)
class Stages:
    # grey, deskewed, binarised, rules_removed, lines, words, characters; grey or RGB
    pictures: dict[str, Image]
    uncorrected: Page
    page: Page


def _paper(page: Prepared) -> Image:
    return cv2.cvtColor(255 - page.clean, cv2.COLOR_GRAY2RGB)


def _draw_lines(page: Prepared) -> Image:
    picture = _paper(page)
    for line in page.lines:
        x = np.linspace(line.left, line.right, 24)
        base = np.column_stack([x, line.baseline(x)])
        outline = np.vstack([base, base[::-1] - (0, line.body)])
        cv2.polylines(picture, [outline.round().astype(np.int32)], True, _BLUE, 1, cv2.LINE_AA)
    return picture


def _draw_words(page: Prepared, tokens: list[Token]) -> Image:
    picture = _paper(page)
    for token in tokens:
        colour = _GREEN if token.confidence > 0.9 else _ORANGE
        cv2.rectangle(
            picture, (int(token.left) - 1, int(token.top)), (int(token.right) + 1, int(token.bottom)), colour, 2
        )
    return picture


def _draw_characters(page: Prepared, tokens: list[Token]) -> Image:
    """A dot under the place where the network recognised each character."""
    picture = _paper(page)
    for token in tokens:
        for x in token.characters:
            cv2.circle(
                picture, (int(x), int(token.bottom)), max(round(token.body / 6), 2), _ORANGE, cv2.FILLED, cv2.LINE_AA
            )
    return picture


def show_stages(image: Image, settings: Settings, number: int = 1) -> Stages:
    """Read a page as `read_image` does, keeping what each stage made."""
    network = Network(settings.weights)
    page = prepare(image, settings, network)
    reading = read_words(page, settings, network)
    tokens = [token for line in reading.lines for token in line]
    pictures = {
        "grey": page.grey,
        "deskewed": 255 - page.ink,
        "binarised": 255 - page.mask,
        "rules_removed": 255 - page.clean,
        "lines": _draw_lines(page),
        "words": _draw_words(page, tokens),
        "characters": _draw_characters(page, tokens),
    }
    uncorrected = compose(page, reading, replace(settings, correct=False), number)
    return Stages(pictures, uncorrected, compose(page, reading, settings, number))
