"""Draws handwriting from pen strokes, and orders to write it on."""

from pathlib import Path

import numpy as np
import pytest
from PIL import Image, ImageDraw, ImageFont

from recognition.training.glyphs.shapes import penned, plot
from recognition.typeface import font_file

FONT = font_file()
DATA = Path(__file__).parents[3] / "shared" / "data"
needs_data = pytest.mark.skipif(not DATA.exists(), reason="needs the data sets in ../shared")
BLUE = (30, 40, 160)
BODY = [
    "В соответствии с трудовым законодательством и приказом директора",
    "от 14.02.2011 № 808 утвердить прилагаемый график отпусков работников",
    "учреждения и довести его до сведения руководителей всех отделов.",
    "Контроль за исполнением настоящего приказа оставляю за собой.",
]


def written(text, seed=0, size=36, gap=0.25):
    rng, shapes, right = np.random.default_rng(seed), [], 0
    for character in text:
        if character == " ":
            right += 0.5
            continue
        shape = penned(character, rng) * (0.65 if character.isalpha() else 1)
        shapes.append(shape + np.array([right - shape[:, 0].min(), 0]))
        right = shapes[-1][:, 0].max() + (0 if character.isalpha() else gap)
    xs, ys = np.vstack(shapes).T
    points = np.column_stack([xs + 0.25 * ys + 0.5, 1.5 - ys]) * size
    return 255 - plot(points, (round((right + 1.2) * size), round(2.3 * size)), size / 13)


def printed(text, size=48):
    font = ImageFont.truetype(FONT, size)
    image = Image.new("L", (round(font.getlength(text)) + size, 2 * size), 255)
    ImageDraw.Draw(image).text((size // 2, size // 3), text, 0, font)
    return np.array(image)


class Order:
    """An A4 page at 150 dpi."""

    def __init__(self, title="ПРИКАЗ", post="Директор", name="А. Б. Петров"):
        self.image = Image.new("RGB", (1240, 1754), "white")
        self.draw = ImageDraw.Draw(self.image)
        self.type(330, 130, "Муниципальное учреждение «Школа № 12»")
        self.type(550, 230, title)
        self.type(150, 430, "Об утверждении графика отпусков")
        for row, line in enumerate(BODY):
            self.type(150, 520 + 42 * row, line)
        self.type(150, 900, post)
        self.type(920, 900, name)

    def type(self, left, top, text):
        self.draw.text((left, top), text, "black", ImageFont.truetype(FONT, 27))
        return self

    def write(self, left, text, seed=0):
        ink = Image.fromarray(255 - written(text, seed, size=28))
        self.draw.line((left, 345, left + ink.width, 345), "black")
        self.image.paste(BLUE, (left, 298), ink)
        return self

    def sign(self):
        t = np.linspace(0, 22, 400)
        self.draw.line(list(zip(640 + 8 * t + 25 * np.cos(t), 915 + (45 - t) * np.sin(t), strict=True)), BLUE, 2)
        return self

    def seal(self, colour=BLUE):
        for radius in (118, 108, 70):
            self.draw.circle((420, 1000), radius, outline=colour, width=3)
        return self
