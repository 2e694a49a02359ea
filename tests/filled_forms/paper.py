"""Fills in the ready forms."""

import numpy as np

from benchmarks import forms_pages as pages
from benchmarks.forms_certificates import write_word
from benchmarks.forms_envelopes import SCALE, printed
from recognition.forms import examples
from tests.forms.pen import BLUE, addressed, write_digits


def envelope(code):
    return pages.to_file(addressed(code))


def certificate(grades, average=""):
    """Grades are digits or words, from the first subject on."""
    paper, random = printed(examples.certificate()[1]), np.random.default_rng(len(grades))
    for row, grade in enumerate(grades):
        if grade.isdigit():
            write_digits(paper, grade, 130, 59.5 + 13 * row, 6)
        else:
            write_word(paper, grade, 120, 59.5 + 13 * row, random, BLUE)
    write_digits(paper, average, 114.5, 231, 9)
    return pages.to_file(paper)


def word(text, seed):
    paper = np.full((16 * SCALE, 50 * SCALE, 3), 255, np.uint8)
    write_word(paper, text, 2, 8, np.random.default_rng(seed), BLUE)
    return pages.to_file(paper)


def values(client, page):
    return {value["name"]: value for value in client.get(page).json()["values"]}
