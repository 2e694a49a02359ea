"""Signed sheets on drawn pages: python -m benchmarks.forms_sheets MNIST.npz [--pages 140] [--seed 2] [--split test]"""

import argparse
import datetime
import time
from collections import Counter
from collections.abc import Callable
from functools import cache, partial
from pathlib import Path

import cv2
import numpy as np
from numpy.random import Generator

from benchmarks import forms_pages as pages
from recognition import UnreadableFile
from recognition.arrays import Image
from recognition.forms.sheets import Signer, draw_sheet, layout, read_sheet

SCALE = 8
LATEST = datetime.date(2026, 12, 31)
COLUMNS = ["№", "Фамилия, имя, отчество", "Должность", "Подпись", "Дата"]

WriteDigit = Callable[[Image, str, tuple[float, float], float, pages.Colour], None]


def load_digits(path: Path, split: str) -> dict[str, Image]:
    with np.load(path) as data:
        images, labels = data[f"{split}_images"], data[f"{split}_labels"].astype(str)
    return {digit: images[labels == digit] for digit in "0123456789"}


def write_mnist(
    digits: dict[str, Image],
    random: Generator,
    page: Image,
    digit: str,
    middle: tuple[float, float],
    height: float,
    pen: pages.Colour,
) -> None:
    side = round(height * 28 / 20)
    ink = cv2.resize(digits[digit][random.integers(len(digits[digit]))], (side, side), interpolation=cv2.INTER_CUBIC)
    pages.lay_ink(page, ink, middle[0] - side / 2, middle[1] - side / 2, pen)


@cache
def blank_sheet() -> Image:
    signers = [Signer("Константинопольская Александра Владиславовна", "Ведущий специалист по охране труда")] * 15
    return pages.render_pdf(draw_sheet("3f9c2a7be41d", ["Лист ознакомления"], COLUMNS, signers), 0, SCALE)


def sign(page: Image, row: int, random: Generator, pen: pages.Colour, reach: float = 0) -> None:
    cell = layout.cell(row, layout.SIGNATURE)
    middle = cell.left + cell.width / 2 + random.uniform(-4, 4), cell.top + 7 + np.clip(random.normal(0, 1.5), -3, 3)
    strokes = [(stroke + middle) * SCALE for stroke in pages.signature_strokes(random, reach)]
    pages.draw_strokes(page, strokes, random.uniform(0.25, 0.55) * SCALE, pen)


def filled_sheet(random: Generator, write: WriteDigit) -> tuple[Image, dict[int, datetime.date | None]]:
    """Half the rows are signed, and most of those dated. A tenth of the others have a tick or a dash."""
    page, signed = blank_sheet().copy(), dict[int, datetime.date | None]()
    for row in range(layout.ROWS):
        pen = pages.PENS[random.integers(len(pages.PENS))]
        if random.random() < 0.5:
            if random.random() < 0.1:
                mark = np.array([(0, -1), (2, 2), (5, -4)] if random.random() < 0.5 else [(0, 0), (18, -0.5)])
                place = np.add(layout.cell(row, layout.SIGNATURE)[:2], (random.uniform(2, 15), 7))
                pages.draw_strokes(page, [(mark + place) * SCALE], 0.35 * SCALE, pen)
            continue
        sign(page, row, random, pen, random.choice([-1, 1]) * random.uniform(8, 17) * (random.random() < 0.4))
        date = LATEST - datetime.timedelta(int(random.integers(700))) if random.random() < 0.8 else None
        signed[row] = date
        for digit, box in zip(f"{date:%d%m%y}" if date else "", layout.digit_boxes(row), strict=False):
            x, y = (np.add(box[:2], np.divide(box[2:], 2)) + random.normal(0, 0.5, 2)) * SCALE
            write(page, digit, (x, y), random.uniform(4.5, 6.5) * SCALE, pen)
    return pages.wear(page, SCALE, random), signed


def options(description: str | None, count: int) -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("mnist", type=Path, help="an .npz with train_images, train_labels, test_images, test_labels")
    parser.add_argument("--pages", type=int, default=count)
    parser.add_argument("--seed", type=int, default=2)
    parser.add_argument("--split", choices=("train", "test"), default="test")
    return parser.parse_args()


def main() -> None:
    arguments = options(__doc__, 140)
    digits, tally, spent = load_digits(arguments.mnist, arguments.split), Counter[str](), 0.0
    for number in range(arguments.pages):
        random = np.random.default_rng([arguments.seed, number])
        page, signed = filled_sheet(random, partial(write_mnist, digits, random))
        file = (pages.photograph if number % 2 else pages.scan)(page, SCALE, random)
        start = time.process_time()
        try:
            rows = read_sheet(file, latest=LATEST).rows
        except UnreadableFile as error:
            tally.update({f"pages refused: {error.code}": 1, "signed rows, page refused": len(signed)})
            continue
        finally:
            spent += time.process_time() - start
        for row in rows:
            tally[f"{'signed' if row.index in signed else 'unsigned'} rows read as {row.state}"] += 1
            if row.date or signed.get(row.index):
                tally[
                    f"dates {'right' if row.date == signed.get(row.index) else 'wrong' if row.date else 'left empty'}"
                ] += 1
    for name, count in sorted(tally.items()):
        print(f"{count:6}  {name}")
    print(f"{spent / arguments.pages:6.2f}  s of CPU a page")


if __name__ == "__main__":
    main()
