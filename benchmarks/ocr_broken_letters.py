"""`python -m benchmarks.ocr_broken_letters TEXT FONT...`: accuracy with 10-15% of each letter's ink erased."""

import sys
import textwrap
from pathlib import Path

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from benchmarks.scoring import error_rate
from recognition.arrays import Image as Pixels
from recognition.pipeline import read_image
from recognition.settings import Settings

_SIZE = 50  # 12 points at 300 dpi
_LINES = 40


def broken_letter(letter: str, font: ImageFont.FreeTypeFont, random: np.random.Generator) -> Pixels:
    """The ink goes in one round bite, at a random place on the letter."""
    canvas = Image.new("L", (2 * _SIZE, 2 * _SIZE))
    ImageDraw.Draw(canvas).text((_SIZE // 4, 0), letter, 255, font)
    ink = np.array(canvas)
    points = np.argwhere(ink)
    if letter.isalnum():
        nearest = points[np.argsort(np.linalg.norm(points - random.choice(np.argwhere(ink > 127)), axis=1))]
        amounts = np.cumsum(ink[tuple(nearest.T)], dtype=float)
        ink[tuple(nearest[amounts <= random.uniform(0.1, 0.15) * amounts[-1]].T)] = 0
    return ink


def draw_page(lines: list[str], font: ImageFont.FreeTypeFont, random: np.random.Generator) -> Pixels:
    page = np.zeros((3508, 2480), np.uint8)
    for row, line in enumerate(lines):
        for index, letter in enumerate(line):
            x, y = 150 + round(font.getlength(line[: index + 1]) - font.getlength(letter)), 200 + 75 * row
            page[y : y + 2 * _SIZE, x : x + 2 * _SIZE] |= broken_letter(letter, font, random)
    return 255 - page


def main(text: Path, fonts: list[str]) -> None:
    lines = textwrap.wrap(" ".join(text.read_text("utf-8").split()), 68, break_on_hyphens=False)[:_LINES]
    for path in fonts:
        page = draw_page(lines, ImageFont.truetype(path, _SIZE), np.random.default_rng(0))
        plain, corrected = (
            1 - error_rate([(" ".join(lines), read_image(page, Settings(correct=on)).text)]) for on in (False, True)
        )
        print(f"{Path(path).stem:24} {corrected:.2%} of characters right; {plain:.2%} without correction")


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    main(Path(sys.argv[1]), sys.argv[2:])
