"""Characters drawn in the installed fonts."""

import re
from pathlib import Path

import numpy as np
from fontTools.ttLib import TTFont
from PIL import ImageFont

from recognition.training.fonts import Font, find_fonts

_HANDWRITING = re.compile(
    r"(bad-script|balsamiq-sans|comforter|comic-relief|hachi-maru-pop|marck-script|neucha|pangolin|pattaya"
    r"|playpen-sans|shantell-sans|yomogi|zen-kurenaido)-(cyrillic|latin)-400-normal|Caveat|GreatVibes"
    r"|Pacifico|Lobster-|SteveHand|Delphine|setofont\.|kiloji\.|KleeOne-Regular|dkg\.|Breip\.|Kristi|Rufscript"
    r"|DancingScript-Regular|KaushanScript|BecauseWe|Z003|cmunci"
)


def open_font(path: Path, size: int = 56) -> Font:
    characters = frozenset(map(chr, TTFont(path, lazy=True).getBestCmap() or ()))
    return Font(path, ImageFont.truetype(path, size, layout_engine=ImageFont.Layout.BASIC), characters)


def named_fonts(folders: list[Path], pattern: re.Pattern[str]) -> list[Font]:
    files = (path for folder in folders for suffix in ("ttf", "otf", "woff") for path in folder.rglob(f"*.{suffix}"))
    found = {path.name: path for path in files if pattern.match(path.name) and path.is_file()}
    return [open_font(found[name]) for name in sorted(found)]


def handwriting_fonts(folders: list[Path]) -> list[Font]:
    fonts = named_fonts(folders, _HANDWRITING)
    if not any("я" in font.characters for font in fonts):
        raise FileNotFoundError(f"No Cyrillic handwriting font under {folders[0]}; see docs/handwriting.md.")
    return fonts


def print_fonts(folders: list[Path]) -> tuple[list[Font], list[float]]:
    """The Russian fonts that the line network learns from, and the chance of each."""
    fonts, shares = zip(*(pair for pair in zip(*find_fonts(folders), strict=True) if pair[0].speaks("ru")), strict=True)
    return list(fonts), (np.array(shares) / sum(shares)).tolist()
