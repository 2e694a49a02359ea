"""Pages drawn for the engine's tests, at 200 dpi."""

import cv2
import numpy as np
from PIL import Image, ImageDraw, ImageFont
from rapidfuzz.distance import Levenshtein

from recognition.pipeline import read_image
from recognition.settings import Settings
from recognition.typeface import font_file

RUSSIAN = (
    "Работник обязан соблюдать правила внутреннего трудового распорядка, бережно относиться к имуществу организации "
    "и немедленно сообщать руководителю о любой ситуации, угрожающей жизни и здоровью людей. Пропуск выдается "
    "на срок до 31.12.2027 и возвращается в отдел кадров в день увольнения. Передавать пропуск другим лицам "
    "запрещается. Вход в здание открыт с 8:30 до 19:00, кроме выходных и праздничных дней."
)
SECOND_RUSSIAN = (
    "Документы, содержащие персональные данные, хранятся в запираемых шкафах. Выносить их из помещения без "
    "разрешения начальника отдела нельзя. По истечении срока хранения комиссия составляет акт и уничтожает "
    "документы способом, который исключает восстановление сведений. Копия акта направляется в архив."
)
UKRAINIAN = (
    "Працівник зобов'язаний своєчасно виконувати розпорядження керівника та дотримуватися вимог охорони праці. "
    "Її обов'язки визначає посадова інструкція, яку затверджує директор підприємства на підставі цього положення."
)
ENGLISH = (
    "Every visitor must sign the register at the front desk and wear a badge while in the building. A copy of "
    "each pass is kept for 30 days, after which the security officer destroys it in the presence of a witness."
)


def font(size=36, style="Regular"):
    return ImageFont.truetype(font_file(style), size)


class Sheet:
    def __init__(self, width=1500, height=900, colour="white"):
        self.image = Image.new("RGB", (width, height), colour)
        self.draw = ImageDraw.Draw(self.image)

    def write(self, x, y, text, size=36, style="Regular", fill="black"):
        self.draw.text((x, y), text, fill, font(size, style))
        return self

    def paragraph(self, x, y, text, width=1260, size=36, pitch=1.35, **look):
        lines = [""]
        for word in text.split():
            if font(size).getlength(f"{lines[-1]} {word}") > width:
                lines.append("")
            lines[-1] = f"{lines[-1]} {word}".strip()
        for index, line in enumerate(lines):
            self.write(x, y + index * size * pitch, line, size, **look)
        return self

    def table(self, x, y, widths, rows, row_height=64, ruled=True, size=32):
        edges = np.cumsum([x, *widths]).tolist()
        for index, row in enumerate(rows):
            for left, text in zip(edges, row, strict=False):
                self.paragraph(left + 16, y + index * row_height + 10, text, widths[edges.index(left)] - 32, size)
        if ruled:
            for index in range(len(rows) + 1):
                self.draw.line([(x, y + index * row_height), (edges[-1], y + index * row_height)], "black", 2)
            for edge in edges:
                self.draw.line([(edge, y), (edge, y + len(rows) * row_height)], "black", 2)
        return self

    @property
    def pixels(self):
        return np.array(self.image)


def prose():
    return Sheet().paragraph(120, 90, RUSSIAN).paragraph(120, 500, SECOND_RUSSIAN)


PROSE = f"{RUSSIAN} {SECOND_RUSSIAN}"


def turned(pixels, degrees):
    """Anticlockwise."""
    return np.array(Image.fromarray(pixels).rotate(degrees, Image.Resampling.BICUBIC, expand=True, fillcolor="white"))


def scanned(pixels, scale=1.0, blur=0.8, seed=0):
    soft = cv2.resize(cv2.GaussianBlur(pixels, (0, 0), blur), None, fx=scale, fy=scale, interpolation=cv2.INTER_AREA)
    noisy = soft * 0.85 + 20 + np.random.default_rng(seed).normal(0, 3, soft.shape[:2])[..., None]
    return np.clip(noisy, 0, 255).astype(np.uint8)


def read(pixels, **settings):
    return read_image(pixels, Settings(**settings))


def flat(text):
    return " ".join(text.split())


def error_rate(page, truth):
    return Levenshtein.distance(flat(page.text), flat(truth)) / len(truth)
