import numpy as np
import pytest

from recognition.handwriting import read_field
from tests.handwriting.drawing import printed, written


def text(image, alphabet, length=None):
    return "".join(glyph.label for glyph in read_field(image, alphabet, length))


@pytest.mark.parametrize("digits", ["7", "1", "111", "450077", "9876543210"])
def test_digits_apart(digits):
    assert text(written(digits), "digits") == digits


def test_touching_digits_are_cut():
    assert text(written("2058", gap=-0.02), "digits", 4) == "2058"


@pytest.mark.parametrize("word", ["ПНЦ", "ЁЖЫЙ", "ЩЮМШ"])
def test_wide_letters_and_letters_of_parts_stay_whole(word):
    assert text(printed(word), "russian") == word


def test_broken_strokes_are_rejoined():
    image = written("3806")
    image[34:36] = 255
    assert text(image, "digits") == "3806"


def test_full_stops_are_left_out():
    assert text(written("25.03.2024"), "digits") == "25032024"


def test_length_is_kept_as_far_as_the_ink_allows():
    assert len(read_field(written("4568"), "digits", 3)) == 3
    assert 4 <= len(read_field(written("4568"), "digits", 99)) < 99
    with pytest.raises(ValueError, match="at least 1"):
        read_field(written("4"), "digits", 0)


def test_blank_field():
    assert read_field(np.full((40, 200), 255, np.uint8), "digits", 6) == []


def test_any_picture_can_be_read():
    rng = np.random.default_rng(0)
    for shape in [(1, 1), (1, 50), (50, 1), (2, 2), (3, 400), (30, 60), (200, 9)]:
        glyphs = read_field(rng.choice(np.array([0, 255], np.uint8), shape, p=(0.1, 0.9)), "digits")
        assert all(0 <= glyph.probability <= 1 for glyph in glyphs)
