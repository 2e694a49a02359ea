"""Two ready forms. Each function gives a definition and its blank, as a PNG to print at its own size."""

import io
from collections.abc import Iterable, Sequence
from typing import Any

import cv2
from PIL import Image, ImageDraw, ImageFont

from recognition.forms.definition import BOX, VERSION
from recognition.typeface import font_file

SUBJECTS = (
    *("Родной язык", "Литература", "Иностранный язык", "История", "Алгебра", "Геометрия", "Биология"),
    *("География", "Физика", "Химия", "Информатика", "Физическая культура"),
)
GRADE_WORDS = (
    *("один", "два", "три", "четыре", "пять", "шесть"),
    *("семь", "восемь", "девять", "десять", "одиннадцать", "двенадцать"),
)
_SCALE = 12  # pixels a millimetre
_MOST_SUBJECTS = 24
_LONGEST_CODE = 24

Example = tuple[dict[str, Any], bytes]


class _Blank:
    """Draws in millimetres."""

    def __init__(self, width: int, height: int) -> None:
        self._image = Image.new("L", (width * _SCALE, height * _SCALE), 255)
        self._draw = ImageDraw.Draw(self._image)

    def text(self, x: float, baseline: float, text: str, size: float = 4, room: float = 170) -> None:
        font = ImageFont.truetype(font_file(), size * _SCALE)
        if (length := font.getlength(text)) > room * _SCALE:
            font = font.font_variant(size=max(size * room * _SCALE**2 / length, 1))
        self._draw.text((x * _SCALE, baseline * _SCALE), text, 0, font, "ls")

    def bar(self, left: float, top: float, width: float, height: float) -> None:
        x, y = round(left * _SCALE), round(top * _SCALE)
        self._draw.rectangle((x, y, x + round(width * _SCALE) - 1, y + round(height * _SCALE) - 1), 0)

    def frame(self, left: float, top: float, width: float, height: float) -> None:
        x0, y0, x1, y1 = (round(edge * _SCALE) for edge in (left, top, left + width, top + height))
        self._draw.rectangle((x0 - 1, y0 - 1, x1 + 1, y1 + 1), outline=0, width=3)

    def mark(self, number: int, left: int, top: int) -> None:
        dictionary = cv2.aruco.getPredefinedDictionary(cv2.aruco.DICT_4X4_50)
        mark = Image.fromarray(cv2.aruco.generateImageMarker(dictionary, number, 9 * _SCALE))
        self._image.paste(mark, (left * _SCALE, top * _SCALE))

    def field(self, name: str, kind: str, place: tuple[float, float, float, float], **keys: Any) -> dict[str, Any]:
        left, top, width, height = place
        edges = zip((left, top, left + width, top + height), self._image.size * 2, strict=True)
        return {"name": name, "kind": kind, "area": [round(edge * _SCALE / side, 5) for edge, side in edges], **keys}

    def png(self) -> bytes:
        output = io.BytesIO()
        self._image.save(output, "PNG", dpi=(25.4 * _SCALE,) * 2)
        return output.getvalue()


def envelope(length: int = 6, codes: Iterable[str] = ()) -> Example:
    """A 220 by 110 mm envelope with a postal code of `length` digits, checked against `codes` if there are any."""
    if not 1 <= length <= _LONGEST_CODE:
        raise ValueError(f"The envelope has room for 1 to {_LONGEST_CODE} digits, not {length}.")
    blank = _Blank(220, 110)
    for left, top, captions in ((10, 14, ("От кого", "Откуда", "")), (112, 48, ("Кому", "Куда", ""))):
        for line, caption in enumerate(captions):
            blank.text(left, top + 9 * line, caption, 4.5)
            blank.bar(left + 19, top + 9 * line + 0.5, 78, 0.25)
    blank.frame(182, 8, 28, 28)
    blank.text(188, 21, "Место")
    blank.text(186, 26, "для марки")
    step = min(10, 190 / length)
    blank.bar(10, 80, 7, 2)
    blank.bar(10, 83, 7, 1)
    for place in range(length):
        blank.bar(21 + step * place, 80, step - 2, 2)
        blank.frame(20 + step * place, 85, step, 13)
    blank.text(20, 104, "Индекс места назначения")
    checks: list[dict[str, Any]] = [{"kind": "length", "field": "Индекс", "length": length}]
    if valid := sorted(set(codes)):
        checks.append({"kind": "one_of", "field": "Индекс", "values": valid})
    field = blank.field("Индекс", "boxes", (20, 85, step * length, 13), pattern=BOX * length, required=True)
    return {"version": VERSION, "name": "Конверт", "fields": [field], "checks": checks}, blank.png()


def certificate(subjects: Sequence[str] = SUBJECTS) -> Example:
    """An A4 school certificate: grades from 1 to 12 as digits or words, their average, a signature and a seal."""
    if not 1 <= len(subjects) <= _MOST_SUBJECTS:
        raise ValueError(f"The certificate has room for 1 to {_MOST_SUBJECTS} subjects, not {len(subjects)}.")
    blank = _Blank(210, 297)
    for number, (left, top) in enumerate(((9, 9), (192, 9), (192, 279), (9, 279)), 1):
        blank.mark(number, left, top)
    blank.text(52, 22, "Приложение к аттестату", 9)
    blank.text(25, 36, "Номер")
    blank.frame(40, 28, 55, 12)
    blank.text(150, 36, "С отличием")
    blank.frame(178, 31, 7, 7)
    fields = [blank.field("Номер", "digits", (40, 28, 55, 12)), blank.field("С отличием", "tick", (178, 31, 7, 7))]
    blank.text(28, 50, "Предмет")
    blank.text(113, 50, "Оценка, цифрами или прописью")
    step = min(13, 168 / len(subjects))
    for row, subject in enumerate(subjects):
        y = 53 + step * row
        blank.frame(25, y, 85, step)
        blank.frame(110, y, 75, step)
        blank.text(28, y + step / 2 + 1.5, subject, 4.5, room=79)
        grades = {word: str(grade) for grade, word in enumerate(GRADE_WORDS, 1)}
        fields.append(blank.field(subject, "word", (110, y, 75, step), choices=[*grades.values()], spellings=grades))
    blank.text(28, 233, "Средний балл", 4.5)
    for place in (0, 1, 3):
        blank.frame(110 + 9 * place, 225, 9, 12)
    blank.text(131.5, 235, ",", 7)
    blank.text(28, 261, "Директор", 4.5)
    blank.bar(55, 262, 55, 0.25)
    blank.text(155, 261, "М. П.")
    fields += [
        blank.field("Средний балл", "boxes", (110, 225, 36, 12), pattern="##,#"),
        blank.field("Подпись", "signature", (55, 249, 55, 16)),
        blank.field("Печать", "seal", (135, 240, 50, 45)),
    ]
    checks = [{"kind": "average", "field": "Средний балл", "of": list(subjects)}]
    return {"version": VERSION, "name": "Аттестат", "fields": fields, "checks": checks}, blank.png()
