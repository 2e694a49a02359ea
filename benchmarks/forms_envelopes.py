"""Postal codes on drawn envelopes: python -m benchmarks.forms_envelopes MNIST.npz [--pages 200] [--seed 2]"""

import io
import time
from collections import Counter

import cv2
import numpy as np
import PIL.Image
from numpy.random import Generator

from benchmarks import forms_pages as pages
from benchmarks.forms_sheets import load_digits, options
from recognition import handwriting
from recognition.arrays import Image
from recognition.forms import Form, NoMatchingForm, examples, read_form

SCALE = 8


def printed(blank: bytes) -> Image:
    image = PIL.Image.open(io.BytesIO(blank))
    zoom = SCALE * 25.4 / image.info["dpi"][0]
    return cv2.resize(np.asarray(image.convert("RGB")), None, fx=zoom, fy=zoom, interpolation=cv2.INTER_AREA)


def filled_envelope(blank: Image, digits: list[Image], random: Generator) -> tuple[Image, int]:
    """Digits 8 to 12 mm high, off the middle of their 10 by 13 mm boxes. Also tells how many touch a box."""
    page, pen, touching = blank.copy(), pages.PENS[random.integers(len(pages.PENS))], 0
    for x, y in ((45, 11), (80, 11), (50, 20), (85, 20), (148, 45), (185, 45), (150, 54), (185, 54), (160, 63)):
        pages.draw_strokes(
            page, [(line + np.array((x, y))) * SCALE for line in pages.signature_strokes(random)], 3, pen
        )
    for place, digit in enumerate(digits):
        side = round(random.uniform(8, 12) * SCALE * 28 / 20)
        ink = cv2.resize(digit, (side, side), interpolation=cv2.INTER_CUBIC)
        left, top = (random.uniform(-1.5, 1.5, 2) + np.array((25 + 10 * place, 91.5))) * SCALE - side / 2
        pages.lay_ink(page, ink, left, top, pen)
        touching += bool((blank[round(top) :, round(left) :, 0][:side, :side][ink > 128] < 128).any())
    return page, touching


def main() -> None:
    arguments = options(__doc__, 200)
    digits, tally, spent = load_digits(arguments.mnist, arguments.split), Counter[str](), 0.0
    definition, blank = examples.envelope()
    form, paper = Form(definition, blank), printed(blank)
    for number in range(arguments.pages):
        random = np.random.default_rng([arguments.seed, number])
        code = "".join(map(str, random.integers(10, size=6)))
        samples = [digits[digit][random.integers(len(digits[digit]))] for digit in code]
        page, touching = filled_envelope(paper, samples, random)
        tally["digits that touch a box"] += touching
        clean = handwriting.classify([255 - sample for sample in samples], "digits")
        tally["codes right from the bare digits, for comparison"] += "".join(glyph.label for glyph in clean) == code
        file = (pages.photograph if number % 2 else pages.scan)(page, SCALE, random)
        start = time.process_time()
        try:
            [value] = read_form(file, [form]).values.values()
            tally[
                f"codes {'right' if value.value == code else 'wrong'}, {'doubtful' if value.doubtful else 'sure'}"
            ] += 1
        except NoMatchingForm:
            tally["envelopes refused"] += 1
        spent += time.process_time() - start
    for name, count in sorted(tally.items()):
        print(f"{count:6}  {name}")
    right = tally["codes right, sure"] + tally["codes right, doubtful"]
    print(f"{right / arguments.pages:6.1%}  wholly right\n{spent / arguments.pages:6.2f}  s of CPU an envelope")


if __name__ == "__main__":
    main()
