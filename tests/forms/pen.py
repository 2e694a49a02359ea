"""Writes on pages, in millimetres."""

import numpy as np

from benchmarks import forms_pages as pages
from benchmarks.forms_envelopes import SCALE, printed
from recognition.forms import examples

BLUE = (30, 45, 150)


def write_digit(page, digit, middle, height, pen=BLUE):
    pages.draw_strokes(page, pages.digit_strokes(digit, middle, height), 0.5 * SCALE, pen)


def write_digits(page, text, left, middle, step, height=7):
    for place, digit in enumerate(text):
        if digit.isdigit():
            write_digit(page, digit, ((left + step * place) * SCALE, middle * SCALE), height * SCALE)


def line(page, *points, colour=BLUE, width=0.4):
    pages.draw_strokes(page, [np.array(points) * SCALE], width * SCALE, colour)


def addressed(code, length=6, shift=0):
    page = printed(examples.envelope(length)[1])
    write_digits(page, code, 25 + shift, 91.5 + shift, 10, height=10)
    return page
