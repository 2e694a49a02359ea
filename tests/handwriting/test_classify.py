import cv2
import numpy as np
import pytest

from recognition.handwriting import classify
from recognition.handwriting.alphabets import ALPHABETS
from tests.handwriting.drawing import DATA, needs_data, printed, written


def labels(images, alphabet):
    return "".join(glyph.label for glyph in classify(images, alphabet))


def test_digits_as_russians_write_them():
    digits = "0123456789" * 3
    assert labels([written(digit, seed) for seed, digit in enumerate(digits)], "digits") == digits


def test_letters_of_either_case_are_named_by_their_capitals():
    letters = ALPHABETS["russian"]
    assert labels(map(printed, letters + letters.lower()), "russian") == letters * 2


def shadowed(image):
    return (image * np.linspace(0.5, 1, image.shape[1])).astype(np.uint8)


def dusty(image):
    image = np.pad(image, 150, constant_values=255)
    image[5:7, 5:7] = image[-8:-6, 100:102] = 0
    return image


def cropped(image):
    left, top, width, height = cv2.boundingRect(255 - image)
    return image[top : top + height, left : left + width]


CHANGES = {
    "wide margins": lambda image: np.pad(image, ((10, 400), (700, 0)), constant_values=255),
    "no margins": cropped,
    "huge": lambda image: cv2.resize(image, None, fx=15, fy=15),
    "pencil": lambda image: 170 + image // 4,
    "blue": lambda image: np.dstack([image, image, np.maximum(image, 200)]),
    "grainy": lambda image: (image * 0.7 + np.random.default_rng(0).normal(40, 6, image.shape)).astype(np.uint8),
    "shadow": shadowed,
    "dust": dusty,
}


@pytest.mark.parametrize("change", CHANGES.values(), ids=CHANGES)
def test_paper_and_framing_do_not_matter(change):
    assert labels([change(printed(letter)) for letter in "ЁЙЫТЩО"], "russian") == "ЁЙЫТЩО"
    assert labels([change(written(digit)) for digit in "1470"], "digits") == "1470"


def test_dots_high_above_a_small_letter_are_not_dust():
    image = np.pad(cropped(printed("е", 80)), 50, constant_values=255)
    image[21:25, 55:59] = image[21:25, 72:76] = 0
    assert labels([image], "russian") == "Ё"


@pytest.mark.parametrize("shape", [(40, 40), (1, 1), (0, 5), (3, 900, 3)])
def test_blank_paper_has_no_label(shape):
    (glyph,) = classify([np.full(shape, 230, np.uint8)], "digits")
    assert (glyph.label, glyph.probability) == ("", 0)


def test_two_digits_in_one_image_are_doubted():
    one, two = classify([written("4"), written("48")], "digits")
    assert one.probability > 0.9 > 0.5 > two.probability
    assert sum(two.chances.values()) == pytest.approx(1)


def test_wrong_arguments_are_named():
    assert classify([], "digits") == []
    with pytest.raises(ValueError, match="no alphabet 'latin'"):
        classify([], "latin")
    with pytest.raises(ValueError, match="float64"):
        classify([np.ones((9, 9))], "digits")


@needs_data
@pytest.mark.parametrize(("name", "alphabet", "least"), [("mnist", "digits", 0.99), ("cyrillic", "russian", 0.975)])
def test_peoples_writing(name, alphabet, least):
    with np.load(DATA / "handwriting" / f"{name}.npz") as data:
        images, truth = 255 - data["test_images"][:3000:3], data["test_labels"][:3000:3]
    assert np.mean(np.array(list(labels(images, alphabet))) == truth) > least
