"""Where a document's own number and date stand, as against those of the documents that it cites."""

import re
from collections.abc import Iterator

from rapidfuzz import fuzz, process

from recognition.handwriting.registration.upright import Upright, middle
from recognition.handwriting.registration.values import unspaced
from recognition.result import Box, Line

KINDS = (
    "приказ", "постановление", "распоряжение", "решение", "указ", "протокол",
    "наказ", "постанова", "розпорядження", "рішення", "order", "decree", "resolution",
)  # fmt: skip
_SUBJECT = re.compile(r"\W?(О|Об|ОБ|Про|ПРО|Щодо|On) [^\W\d]{4}|\W?(Об|Про)\b")
_BY_ORDER = re.compile(r"\b(приказ|наказ|постановлени|распоряжени)(ом|у|ем|ю)?\b", re.IGNORECASE)
_APPROVAL = re.compile(r"\W?(утвержд|затвердж|approved)", re.IGNORECASE)
_OWN_TITLE = re.compile(r"(положени|правила|инструкци|политика|порядок|регламент|устав|статут|план\b)", re.IGNORECASE)
_HEAD_SHARE = 0.55


def _is_title(line: Line) -> bool:
    """ПРИКАЗ and the like, perhaps spaced out, slightly misread, or followed by a number."""
    text = unspaced(line.text)
    first, _, rest = text.partition(" ")
    alone = not re.search(r"[^\W\d]{3}", rest)
    return (first.isupper() or (alone and not rest)) and bool(
        process.extractOne(first.lower(), KINDS, scorer=fuzz.ratio, score_cutoff=80 if alone else 100)
    )


def _is_prose(line: Line, sheet: Upright) -> bool:
    words = sum(len(word.text) > 3 and word.text[:4].isalpha() and word.text.islower() for word in line.words)
    return words >= 4 and line.box.right - line.box.left > 0.55 * sheet.width


def find_zones(sheet: Upright) -> Iterator[Box]:
    """The places to look in, likeliest first."""
    head = [line for line in sheet.lines if line.words[0].box.top < _HEAD_SHARE * sheet.height]
    unit = round(sheet.unit)

    def end_of(start: Line, depth: int, *openings: re.Pattern[str]) -> int:
        below = (line for line in head if middle(line.box) > start.box.bottom)
        text = (line for line in below if _is_prose(line, sheet) or any(o.match(line.text) for o in openings))
        return min([start.box.bottom + depth * unit, *(line.box.top for line in text)])

    # A long name in the letterhead is one or two lines of prose; more are the text itself.
    prose = [line.box.top for line in head if _is_prose(line, sheet)]
    head_end = prose[2] if len(prose) > 2 else sheet.height
    short = [line for line in head if line.box.top < head_end and not _is_prose(line, sheet)]
    subject = min((line.box.top for line in short if _SUBJECT.match(line.text)), default=sheet.height)
    if title := next(filter(_is_title, short), None):
        yield Box(0, title.box.top - unit, sheet.width, end_of(title, 13, _SUBJECT))
        yield Box(0, max(title.box.top - 5 * unit, 0), sheet.width, title.box.top)
        return
    short = [line for line in short if line.box.top < subject]
    orders = [(line, 3) for line in short if _BY_ORDER.search(line.text)]
    approvals = [(line, 9) for line in short if _APPROVAL.match(line.text)]
    for line, depth in orders[:1] + approvals[:1]:
        top, bottom = line.box.top - unit // 2, end_of(line, depth, _SUBJECT, _OWN_TITLE)
        column = (other.box for other in short if top < middle(other.box) < bottom and other.box.right > line.box.left)
        left = min([line.box.left - 5 * unit, *(box.left - unit for box in column)])
        yield Box(max(left, 0), top, sheet.width if line.box.right > sheet.width / 2 else sheet.width // 2, bottom)
    if not orders and not approvals and subject < sheet.height:  # a stamp may hide the title
        yield Box(0, max(subject - 12 * unit, 0), sheet.width, subject)
