"""The installed fonts that training lines are drawn in."""

import re
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
from fontTools.ttLib import TTFont, TTLibError
from numpy.typing import NDArray
from PIL import Image, ImageDraw, ImageFont

from recognition.classification.alphabet import BODY_HEIGHT, RUSSIAN, UKRAINIAN_ONLY

DRAWN_BODY_HEIGHT = 2 * BODY_HEIGHT

# File name pattern -> the family's share of the lines. Paperwork is mostly Times, then Arial.
FAMILY_SHARES = {
    "LiberationSerif": 17, "FreeSerif": 11, "NimbusRoman": 8, "STIX(General)?-": 4, "DoulosSIL": 3,
    "LiberationSans-": 10, "FreeSans": 2, "NimbusSans-": 2, "(Liberation|Nimbus)SansNarrow": 2,
    "Carlito": 5, "tahoma": 2.5, "DejaVuSans(Condensed)?(-Bold|-Oblique)?\\.": 2.5, "DejaVuSerif": 1,
    "LiberationMono": 1.5, "FreeMono": 1.5, "NimbusMono": 1.5, "GNUTypewriter": 1.5, "cmun(tt|tb|vt|btl)": 1,
    "Anonymous|PTM|DejaVuSansMono|Go-Mono|Courier Prime": 1.5,
    "PT[FZ]|PT_Serif": 2.5, "PT[SNC]": 1.5, "cmun(rm|bx|ti|bi|ss|sx|orm)": 2, "C059": 2.5, "P052": 2.5,
    "URWBookman": 1.5, "URWGothic": 2, "LinLibertine_R|LinBiolinum_R": 1, "OldStandard": 1,
    "NotoSerif-": 1.5, "NotoSans-|OpenSans-": 1.5, "Roboto(Condensed)?-(Reg|Bold|Light|Italic)": 1,
    "Charis|GentiumPlus": 1.5, "EBGaramond12-(Reg|Ita)": 1, "Caladea": 1, "Baskervald": 0.7, "Gillius": 0.5,
    "Lato-(Reg|Bold|Light|Italic|Black)|Inter-(Reg|Bold)|Play-|osifont": 1.5,
    "(roman|schou?|bookm|sans)[a-z_]*\\.ttf": 1.5,
}  # fmt: skip
# Vollkorn, Clear Sans and Roboto Slab stay out: the benchmark of broken letters needs unseen fonts.


@dataclass(frozen=True)
class Glyph:
    ink: NDArray[np.uint8]
    left: int
    top: int  # relative to the baseline, so negative
    advance: float


@dataclass
class Font:
    """A font at the size where its lower-case letters are DRAWN_BODY_HEIGHT tall."""

    path: Path
    face: ImageFont.FreeTypeFont
    characters: frozenset[str]
    _glyphs: dict[str, Glyph] = field(default_factory=dict)

    def speaks(self, language: str) -> bool:
        needed = {"ru": RUSSIAN, "uk": RUSSIAN + UKRAINIAN_ONLY, "en": "az"}[language]
        return self.characters.issuperset(needed)

    def glyph(self, character: str) -> Glyph:
        if character not in self._glyphs:
            left, top, right, bottom = map(int, self.face.getbbox(character, anchor="ls"))
            image = Image.new("L", (max(right - left, 1), max(bottom - top, 1)))
            ImageDraw.Draw(image).text((-left, -top), character, 255, self.face, anchor="ls")
            self._glyphs[character] = Glyph(np.asarray(image), left, top, self.face.getlength(character))
        return self._glyphs[character]


def load_font(path: Path) -> Font:
    characters = frozenset(map(chr, TTFont(path, lazy=True).getBestCmap() or ()))
    body = -ImageFont.truetype(path, 200).getbbox("x", anchor="ls")[1]
    size = 200 * DRAWN_BODY_HEIGHT / max(body, 1)
    return Font(path, ImageFont.truetype(path, size, layout_engine=ImageFont.Layout.BASIC), characters)


def _style_share(path: Path) -> float:
    bold = re.search("bold|bd|black|bx|7[56]F|_RB", path.stem, re.IGNORECASE)
    italic = re.search("ita|obli|[57]6F|_R.?I$|cmun[tb]i", path.stem, re.IGNORECASE)
    return (0.35 if bold else 1) * (0.16 if italic else 1)


def find_fonts(folders: list[Path]) -> tuple[list[Font], list[float]]:
    """The fonts under these folders, and how often to use each."""
    files = sorted(path for folder in folders for path in folder.rglob("*.[ot]tf"))
    fonts: list[Font] = []
    shares: list[float] = []
    for pattern, share in FAMILY_SHARES.items():
        family = []
        for path in (path for path in files if re.match(pattern, path.name, re.IGNORECASE)):
            try:
                family.append(load_font(path))
            except (OSError, TTLibError):
                continue
        styles = [_style_share(font.path) for font in family]
        fonts += family
        shares += [share * style / sum(styles) for style in styles]
    if not any(font.speaks("uk") for font in fonts):
        raise FileNotFoundError(f"No known font with Cyrillic letters under {folders[0]}; see docs/training.md.")
    return fonts, shares
