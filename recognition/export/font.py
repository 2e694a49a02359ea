"""The font that written PDFs use."""

import threading
from functools import cache

from fontpkg_pt_serif import ROOT
from reportlab.pdfbase.pdfmetrics import registerFont
from reportlab.pdfbase.ttfonts import TTFont

LOCK = threading.Lock()  # a font keeps a read position in its file


@cache
def serif() -> TTFont:
    font = TTFont("recognition-serif", str(ROOT / "files" / "PT_Serif-Web-Regular.ttf"))
    registerFont(font)
    return font
