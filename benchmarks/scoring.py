"""Compares recognised text with a transcription, ignoring what a reader would."""

import re
import unicodedata
from collections import defaultdict
from pathlib import Path

from rapidfuzz.distance import Levenshtein

_ALIKE = {"[‐‑‒–—−•·]": "-", "[«»“”„]": '"', "[‘’ʼ]": "'", "[_|]": " ", "ё": "е", "Ё": "Е", "№": "№ "}


def normalise(text: str) -> str:
    """Kinds of dash and quote, ё, blanks, white space and hyphens between letters make no difference."""
    text = unicodedata.normalize("NFC", text)
    for pattern, plain in _ALIKE.items():
        text = re.sub(pattern, plain, text)
    return " ".join(re.sub(r"([^\W\d])-\s*(?=[^\W\d])", r"\1", text).split())


def error_rate(pairs: list[tuple[str, str]]) -> float:
    """Edits for each character of the transcriptions, over pairs of transcription and reading."""
    plain = [(normalise(truth), normalise(text)) for truth, text in pairs]
    return sum(Levenshtein.distance(*pair) for pair in plain) / sum(len(truth) for truth, _ in plain)


def transcribed_pages(folder: Path) -> dict[str, list[Path]]:
    """The images that have a NAME.txt beside them, grouped by the part of NAME before an underscore."""
    groups = defaultdict(list)
    for path in sorted(folder.iterdir()):
        if path.suffix != ".txt" and path.with_suffix(".txt").exists():
            groups[path.stem.partition("_")[0] if "_" in path.stem else "all"].append(path)
    if not groups:
        raise SystemExit(f"{folder} holds no image with its text beside it as NAME.txt.")
    return dict(groups)


def transcription(page: Path) -> str:
    return page.with_suffix(".txt").read_text("utf-8-sig")
