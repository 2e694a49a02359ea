"""The typeface of everything that the project draws or prints. It has Russian, Ukrainian and English letters."""

from pathlib import Path

from fontpkg_pt_serif import ROOT


def font_file(style: str = "Regular") -> str:
    return str(Path(ROOT, "files", f"PT_Serif-Web-{style}.ttf"))
