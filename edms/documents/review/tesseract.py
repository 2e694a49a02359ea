"""A second opinion on a scanned page, where Tesseract is installed."""

import logging
import os
import re
import shutil
import subprocess
from io import BytesIO

import recognition
from edms.documents.review.pieces import coincide, upright
from recognition.classification.alphabet import TO_CYRILLIC
from recognition.correction.dictionary import fold
from recognition.result import Box, Page

logger = logging.getLogger(__name__)

_SURE_FROM = 70  # on Tesseract's scale of 0 to 100; below it, its word is seldom the better one
_PATIENCE = 120  # seconds


def _run(*arguments: str, image: bytes = b"") -> str:
    command = [shutil.which("tesseract") or "tesseract", *arguments]
    environment = {**os.environ, "OMP_THREAD_LIMIT": "1"}
    done = subprocess.run(command, input=image, capture_output=True, timeout=_PATIENCE, env=environment, check=True)
    return done.stdout.decode("utf-8", "replace")


def languages() -> frozenset[str]:
    """Those of ours that it has; none where it is not installed."""
    try:
        return frozenset(_run("--list-langs").split()) & {"rus", "ukr", "eng"}
    except (OSError, subprocess.SubprocessError):
        return frozenset()


def _language(text: str) -> str:
    def letters(pattern: str) -> int:
        return len(re.findall(pattern, text.lower()))

    if letters("[a-z]") > letters("[а-я]"):
        return "eng"
    return "ukr" if letters("[іїєґ]") > letters("[ыэъё]") else "rus"


def _read(file: bytes, page: Page, language: str) -> list[tuple[Box, str, float]]:
    image = recognition.page_image(file, page.number)
    assert image is not None
    image.convert("L").rotate(-page.rotation, expand=True).save(png := BytesIO(), "PNG", compress_level=1)
    both = "+".join(sorted({language, "eng"} & languages(), reverse=True))
    table = _run("stdin", "stdout", "-l", both, "-c", "tessedit_create_tsv=1", image=png.getvalue())
    words = []
    for row in (line.split("\t") for line in table.splitlines()[1:]):
        if len(row) == 12 and row[11].strip():
            left, top, width, height = map(int, row[6:10])
            words.append((Box(left, top, left + width, top + height), row[11], float(row[10])))
    return words


def _letters(text: str) -> str:
    return re.sub(r"[\W_]", "", fold(text.translate(TO_CYRILLIC)))


def disputed_words(file: bytes, page: Page) -> dict[str, str]:
    """By position, the words that Tesseract is sure of and reads otherwise. Case, spaces and punctuation aside."""
    language = _language(page.text)
    if page.source != "ocr" or not any(page.words) or language not in languages():
        return {}
    try:
        theirs = _read(file, page, language)
    except (OSError, subprocess.SubprocessError, recognition.UnreadableFile):
        logger.exception("Tesseract could not check page %d", page.number)
        return {}
    ours = [(upright(word.box, page), word.text) for word in page.words]
    disputed = {}
    for position, (box, text) in enumerate(ours):
        there = [word for word in theirs if coincide(box, word[0])]
        if not there or min(word[2] for word in there) < _SURE_FROM:
            continue
        other = " ".join(word[1] for word in there)
        if _letters(other) != _letters(text) and sum(coincide(place, there[0][0]) for place, _ in ours) == 1:
            disputed[str(position)] = other
    return disputed
