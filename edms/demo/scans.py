"""Draws an order as a scanner would give it: grey, a little tilted, blurred and grainy."""

import textwrap
from io import BytesIO

import fontpkg_pt_serif
import numpy as np
from PIL import Image, ImageDraw, ImageFilter, ImageFont

from edms.demo.samples import Sample

DPI = 200
WIDTH, HEIGHT = 1654, 2339  # A4
LEFT, RIGHT, LEADING = 210, WIDTH - 140, 54
LINE_LENGTH = 66


def font(style: str = "Regular", size: int = 35) -> ImageFont.FreeTypeFont:
    return ImageFont.truetype(str(fontpkg_pt_serif.ROOT / "files" / f"PT_Serif-Web-{style}.ttf"), size)


def draw_order(sample: Sample) -> Image.Image:
    page = Image.new("L", (WIDTH, HEIGHT), 250)
    pen, middle, ink = ImageDraw.Draw(page), (LEFT + RIGHT) // 2, 25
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
            pen.rectangle((left, 640, left + 26, baseline), 250)
    return page


def scan_file(sample: Sample) -> bytes:
    page = draw_order(sample).rotate(sample.tilt, Image.Resampling.BICUBIC, fillcolor=250)
    blurred = np.asarray(page.filter(ImageFilter.GaussianBlur(0.7)))
    grain = np.random.default_rng(0).normal(0, 3, blurred.shape)
    scan = Image.fromarray((blurred + grain).clip(0, 255).astype(np.uint8))
    file = BytesIO()
    scan.save(file, "PDF" if sample.file_name.endswith(".pdf") else "JPEG", dpi=(DPI, DPI))
    return file.getvalue()
