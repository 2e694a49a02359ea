"""Reads a word of a closed list: with the field's classifier, or else by matching what general readers make of it."""

from collections.abc import Iterator
from math import prod

import cv2
import numpy as np
from rapidfuzz.distance import Levenshtein

from recognition import handwriting
from recognition.arrays import Image
from recognition.forms.definition import Field
from recognition.handwriting.cutting import cut_and_read
from recognition.pipeline import read_image
from recognition.settings import Settings

_CONVINCING = 0.9
_WIDEST_DIGIT = 1.1  # of its height
_PRINT_HEIGHT = 32
_ODDS_OF_AN_EDIT = 25
_UNRELATED = 0.42  # the share of wrong letters at which a word is as likely to be none of the list


def choose(picture: Image, field: Field) -> tuple[str, float]:
    """The choice and its probability; an empty text with none if the writing is like no choice."""
    if field.classifier:
        [glyph] = field.classifier.classify([picture])
        return (field.spellings[glyph.label], glyph.probability) if glyph.label in field.spellings else ("", 0.0)
    best = "", 0.0
    for candidate in _candidates(picture, field):
        best = max(best, candidate, key=lambda pair: pair[1])
        if best[1] >= _CONVINCING:
            break
    return best


def _candidates(picture: Image, field: Field) -> Iterator[tuple[str, float]]:
    """As digits, as print, and as separate handwritten letters: the cheapest reader first."""
    _, _, width, height = cv2.boundingRect((picture < 128).astype(np.uint8))
    longest_number = max((len(spelling) for spelling in field.spellings if spelling.isdecimal()), default=0)
    if width < _WIDEST_DIGIT * height * longest_number:
        glyphs = handwriting.read_field(picture, "digits")
        number = "".join(glyph.label for glyph in glyphs)
        if number in field.spellings:
            # Joined letters can pass for one wide digit.
            fits = width < _WIDEST_DIGIT * height * len(number) + 0.2 * height
            yield field.spellings[number], prod(glyph.probability for glyph in glyphs) * (1 if fits else 0.5)
    zoom = _PRINT_HEIGHT / max(height, 8)
    page = np.pad(cv2.resize(picture, None, fx=zoom, fy=zoom), _PRINT_HEIGHT, constant_values=255)
    yield _match(read_image(page, Settings(correct=False, rotation=0, deskew=False, remove_rules=False)).text, field)
    # Joined letters stay doubtful however they are cut, and the match forgives a wrong one.
    yield _match("".join(glyph.label for glyph in cut_and_read(picture, "russian", persist=False)), field)


def _fold(text: str) -> str:
    return "".join(filter(str.isalnum, text.casefold().replace("ё", "е")))


def _match(text: str, field: Field) -> tuple[str, float]:
    """Each wrong letter makes a choice less likely, against the others and against a word that is not on the list."""
    text, odds = _fold(text), dict[str, float]()
    for spelling, choice in field.spellings.items():
        if text and not spelling.isdecimal():
            edits = Levenshtein.distance(text, _fold(spelling))
            odds[choice] = max(odds.get(choice, 0), _ODDS_OF_AN_EDIT ** min(_UNRELATED * len(text) - edits, 50))
    choice = max(odds, key=odds.__getitem__, default="")
    probability = odds[choice] / (1 + sum(odds.values())) if odds else 0.0
    return (choice, probability) if probability > 0.05 else ("", 0.0)
