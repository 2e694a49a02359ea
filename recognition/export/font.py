"""The font that written PDFs use."""

import threading
from functools import cache

from reportlab.pdfbase.pdfmetrics import registerFont
from reportlab.pdfbase.ttfonts import TTFont

from recognition.typeface import font_file

LOCK = threading.Lock()  # a font keeps a read position in its file


@cache
def serif() -> TTFont:
    font = TTFont("recognition-serif", font_file())
    registerFont(font)
    return font
