"""Draws an order as a scanner would give it: signed and sealed, a little tilted, blurred and grainy."""

import textwrap
from io import BytesIO

import numpy as np
from PIL import Image, ImageDraw, ImageFilter, ImageFont

from edms.demo.samples import Sample
from recognition.typeface import font_file

DPI = 200
WIDTH, HEIGHT = 1654, 2339  # A4
LEFT, RIGHT, LEADING = 210, WIDTH - 140, 54
LINE_LENGTH = 66
PAPER, BLUE = (250, 250, 250), (60, 80, 190)


def font(style: str = "Regular", size: int = 35) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(font_file(style), size)


def sign_and_seal(pen: ImageDraw.ImageDraw, x: int, y: int) -> None:
    turn = np.linspace(0, 30, 400)
    across, down = x + 130 + 6 * turn + 20 * np.cos(turn * 1.3), y + (48 - turn) * np.sin(turn * 1.3 + turn**2 / 90)
    pen.line(list(zip(across.tolist(), down.tolist(), strict=True)), BLUE, 3, "curve")
    x, y = x - 70, y + 110
    for radius, width in ((150, 5), (140, 2), (100, 2)):
        pen.circle((x, y), radius, outline=BLUE, width=width)
    for angle in np.linspace(0, 2 * np.pi, 24, endpoint=False):
        pen.regular_polygon((x + 120 * np.cos(angle), y + 120 * np.sin(angle), 8), 4, 45, BLUE)
    pen.text((x, y), "ОБРАЗЕЦ", BLUE, font("Bold", 34), "mm")


def draw_order(sample: Sample) -> Image.Image:
    page = Image.new("RGB", (WIDTH, HEIGHT), PAPER)
    pen, middle, ink = ImageDraw.Draw(page), (LEFT + RIGHT) // 2, (25, 25, 25)
    pen.text((middle, 200), "Акционерное общество «Образец»", ink, font("Bold", 40), "ms")
    pen.line((LEFT, 240, RIGHT, 240), ink, 3)
    pen.text((middle, 360), "ПРИКАЗ", ink, font("Bold", 48), "ms")
    pen.text((middle, 440), f"от 14 сентября 2026 г. № {sample.number}", ink, font(), "ms")
    pen.text((middle, 570), sample.title, ink, font("Bold", 38), "ms")
    baseline = 690
    for paragraph in sample.paragraphs:
        for line in textwrap.wrap(paragraph, LINE_LENGTH, initial_indent=" " * 8):
            pen.text((LEFT, baseline), line, ink, font(), "ls")
            baseline += LEADING
        baseline += LEADING // 3
    pen.text((LEFT, baseline + 130), "Генеральный директор", ink, font(), "ls")
    pen.text((RIGHT, baseline + 130), "А. М. Воронцов", ink, font(), "rs")
    if sample.streaked:
        for left in (430, 1010):
            pen.rectangle((left, 640, left + 26, baseline), PAPER)
    sign_and_seal(pen, middle, baseline + 120)
    return page


def scan_file(sample: Sample) -> bytes:
    page = draw_order(sample).rotate(sample.tilt, Image.Resampling.BICUBIC, fillcolor=PAPER)
    blurred = np.asarray(page.filter(ImageFilter.GaussianBlur(0.7)))
    grain = np.random.default_rng(0).standard_normal((HEIGHT, WIDTH, 1), np.float32) * 3
    scan = Image.fromarray((blurred + grain).clip(0, 255).astype(np.uint8))
    file = BytesIO()
    scan.save(file, "PDF" if sample.file_name.endswith(".pdf") else "JPEG", dpi=(DPI, DPI))
    return file.getvalue()
