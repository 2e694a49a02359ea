"""Scans whose misreadings do not depend on the weights: the ink really shows another letter, or none."""

from io import BytesIO

from PIL import Image, ImageDraw

from tests.engine.drawing import font

SURNAME, MISREAD = "Прищепчук", "Пришепчук"
ORDER = [
    "Назначить ответственным за пропускной режим",
    f"инженера {SURNAME}, который ведет журнал",
    "учета посетителей",
]
NEXT_ORDER = ["Направить в командировку на пять дней", f"работника по фамилии {SURNAME} с сохранением", "заработка"]


def scan(lines, *, turn=0, blot=None):
    """A PNG in which every «щ» has lost its tail and looks like «ш». The word `blot` is smeared."""
    image = Image.new("L", (1100, 160 + 60 * len(lines)), 255)
    pen, face = ImageDraw.Draw(image), font()
    for row, line in enumerate(lines):
        baseline = 110 + 60 * row
        pen.text((80, baseline), line.replace("щ", "ш"), 0, face, "ls")
        if blot and blot in line:
            left = 80 + face.getlength(line[: line.index(blot) + len(blot) // 2].replace("щ", "ш"))
            pen.ellipse((left - 22, baseline - 21, left + 26, baseline + 2), 0)
    image.rotate(turn, Image.Resampling.BICUBIC, expand=True, fillcolor=255).save(png := BytesIO(), "PNG")
    return png.getvalue()
