"""Grades on drawn certificates: python -m benchmarks.forms_certificates MNIST.npz [--pages 20] [--seed 2]"""

import time
from collections import Counter
from decimal import ROUND_HALF_UP, Decimal
from functools import partial

import cv2
import numpy as np
import PIL.Image
from numpy.random import Generator
from PIL import ImageDraw, ImageFont

from benchmarks import forms_pages as pages
from benchmarks.forms_envelopes import SCALE, printed
from benchmarks.forms_sheets import WriteDigit, load_digits, options, write_mnist
from recognition.arrays import Image
from recognition.forms import Form, NoMatchingForm, examples, read_form
from recognition.typeface import font_file


def write_word(page: Image, word: str, left: float, middle: float, random: Generator, pen: pages.Colour) -> None:
    """In italic type, bent by waves. `left` and `middle` are in millimetres."""
    font = ImageFont.truetype(font_file("Italic"), random.uniform(6, 7.5) * SCALE)
    canvas = PIL.Image.new("L", (70 * SCALE, 14 * SCALE))
    ImageDraw.Draw(canvas).text((SCALE, 7 * SCALE), word, 255, font, "lm")
    ys, xs = np.indices(canvas.size[::-1], np.float32)
    across, down = (1.5 * np.sin(axis / 14 + random.uniform(0, 6)) for axis in (ys, xs))
    ink = cv2.remap(np.asarray(canvas), xs + across, ys + down, cv2.INTER_LINEAR)
    pages.lay_ink(page, ink, left * SCALE, (middle - 7) * SCALE, pen)


def stamp(page: Image, x: float, y: float, random: Generator) -> None:
    """A round seal, 38 mm across and unevenly inked."""
    ink = np.zeros((40 * SCALE, 40 * SCALE), np.uint8)
    for radius in (19, 13):
        cv2.circle(ink, (20 * SCALE, 20 * SCALE), radius * SCALE, 255, 4, cv2.LINE_AA)
    for angle in np.arange(0, 6.2, 0.2):
        place = ((np.array([np.cos(angle), np.sin(angle)]) * 16 + (19, 21)) * SCALE).astype(int).tolist()
        cv2.putText(ink, str(random.integers(10)), place, cv2.FONT_HERSHEY_SIMPLEX, 0.7, 255, 2)
    pressure = cv2.resize(random.uniform(0.35, 1, (5, 5)), ink.shape)
    pages.lay_ink(page, ink * pressure, (x - 20) * SCALE, (y - 20) * SCALE, (70, 70, 190))


def filled_certificate(blank: Image, random: Generator, write: WriteDigit) -> tuple[Image, dict[str, str | bool]]:
    """A fifth of the grades are empty, and three in ten are words."""
    page, pen, values = blank.copy(), pages.PENS[random.integers(len(pages.PENS))], dict[str, str | bool]()

    def write_number(text: str, left: float, middle: float, step: float) -> None:
        for place, digit in enumerate(text):
            if digit.isdigit():
                x, y = (random.normal(0, 0.4, 2) + np.array((left + step * place, middle))) * SCALE
                write(page, digit, (x, y), random.uniform(6, 7.5) * SCALE, pen)

    values["Номер"] = number = str(random.integers(100, 100_000))
    write_number(number, 47, 34, 8)
    grades = []
    for row, subject in enumerate(examples.SUBJECTS):
        grade, way, left = int(random.integers(1, 13)), random.random(), random.uniform(115, 130)
        values[subject] = "" if way < 0.2 else str(grade)
        if way >= 0.2:
            grades.append(grade)
        if way >= 0.5:
            write_number(str(grade), left, 59.5 + 13 * row, 7)
        elif way >= 0.2:
            write_word(page, examples.GRADE_WORDS[grade - 1], left, 59.5 + 13 * row, random, pen)
    mean = (Decimal(sum(grades)) / len(grades)).quantize(Decimal("0.1"), ROUND_HALF_UP)
    values["Средний балл"] = average = str(mean).replace(".", ",")
    write_number(average.rjust(4), 114.5, 231, 9)
    values |= {name: bool(random.random() < 0.6) for name in ("С отличием", "Подпись", "Печать")}
    if values["С отличием"]:
        pages.draw_strokes(page, [np.array([(179.5, 34), (181.5, 37), (186, 29)]) * SCALE], 3, pen)
    if values["Подпись"]:
        strokes = [(stroke + np.array((82, 258))) * SCALE for stroke in pages.signature_strokes(random)]
        pages.draw_strokes(page, strokes, 3, pen)
    if values["Печать"]:
        stamp(page, random.uniform(155, 165), random.uniform(259, 265), random)
    return page, values


def main() -> None:
    arguments = options(__doc__, 20)
    digits, tally, spent = load_digits(arguments.mnist, arguments.split), Counter[str](), 0.0
    definition, blank = examples.certificate()
    forms, paper = [Form(*examples.envelope()), Form(definition, blank)], printed(blank)
    kinds = {field["name"]: field["kind"] for field in definition["fields"]}
    for number in range(arguments.pages):
        random = np.random.default_rng([arguments.seed, number])
        page, truth = filled_certificate(paper, random, partial(write_mnist, digits, random))
        file = (pages.photograph if number % 2 else pages.scan)(pages.wear(page, SCALE, random), SCALE, random)
        start = time.process_time()
        try:
            values = read_form(file, forms).values
        except NoMatchingForm:
            tally["pages refused"] += 1
            continue
        finally:
            spent += time.process_time() - start
        for name, value in values.items():
            kind = "empty" if truth[name] == "" else kinds[name]
            outcome = "doubtful" if value.doubtful else "right" if value.value == truth[name] else "wrong, unflagged"
            tally[f"{kind}: {outcome}"] += 1
    for name, count in sorted(tally.items()):
        print(f"{count:6}  {name}")
    print(f"{spent / arguments.pages:6.2f}  s of CPU a page, choosing between two forms")


if __name__ == "__main__":
    main()
