"""Proposes an order's number and date, and says whether it is sealed and signed."""

import datetime
from dataclasses import dataclass
from typing import Generic

from recognition.arrays import Image
from recognition.handwriting.ink import checked
from recognition.handwriting.registration.marks import find_marks
from recognition.handwriting.registration.printed import latest_cited_year, read_printed
from recognition.handwriting.registration.upright import Upright, middle
from recognition.handwriting.registration.values import Found, Value
from recognition.handwriting.registration.written import read_written
from recognition.handwriting.registration.zones import find_zones
from recognition.result import DOUBTFUL_BELOW, Box, Page

PROPOSED_FROM = 0.6
_WORTH_A_CROP = 0.02


@dataclass(frozen=True)
class Proposal(Generic[Value]):
    """`value` is None when the reading is unsure; `box` may then still show a person where to look."""

    value: Value | None = None
    confidence: float = 0.0
    box: Box | None = None  # in the page's pixels, as its words' boxes are


@dataclass(frozen=True)
class Registration:
    number: Proposal[str]
    date: Proposal[datetime.date]
    seal: bool
    signature: bool


def _read_zone(image: Image | None, sheet: Upright, zone: Box) -> tuple[Found[str] | None, Found[datetime.date] | None]:
    numbers, dates = read_printed(sheet, zone)
    numbers = [number for number in numbers if number.confidence >= DOUBTFUL_BELOW]
    dates = [date for date in dates if date.confidence >= DOUBTFUL_BELOW]
    if image is not None and sheet.page.source == "ocr" and not (numbers and dates):
        written_numbers, written_dates = read_written(image, sheet, zone, latest_cited_year(sheet, zone.bottom))
        # Beside a handwritten date, OCR may have caught only a part of a handwritten number.
        numbers = [number for number in written_numbers if number.confidence >= PROPOSED_FROM] or numbers
        numbers, dates = numbers or written_numbers, dates or written_dates
    numbers = [number for number in numbers if number.confidence >= _WORTH_A_CROP]
    dates = [date for date in dates if date.confidence >= _WORTH_A_CROP]
    # A registry's stamp is narrow and has its number over its date; the blank has them side by side.
    pairs = [(n, d) for n in numbers for d in dates if abs(middle(n.box) - middle(d.box)) < 1.2 * sheet.unit]
    if pairs:
        return max(pairs, key=lambda pair: pair[0].confidence + pair[1].confidence)
    return _only(numbers), _only(dates)


def _only(readings: list[Found[Value]]) -> Found[Value] | None:
    """The likeliest reading, less sure by as much as another value is likely."""
    if not readings:
        return None
    best = max(readings, key=lambda reading: reading.confidence)
    rival = max((other.confidence for other in readings if other.value != best.value), default=0)
    return Found(best.value, best.confidence * (1 - rival / 2), best.box)


def _propose(found: Found[Value] | None, sheet: Upright) -> Proposal[Value]:
    if found is None:
        return Proposal()
    margin, (left, top, right, bottom) = round(sheet.unit / 2), found.box
    box = sheet.to_page(Box(left - margin, top - margin, right + margin, bottom + margin))
    return Proposal(found.value if found.confidence >= PROPOSED_FROM else None, found.confidence, box)


def find_registration(image: Image | None, page: Page) -> Registration:
    """Look at a document's first page: its image as `page_image` gives it, as an array, and what `read` made of it.

    Office files have no image: pass None, and only their text is used.
    """
    image = image if image is not None and checked(image).size and page.width else None
    sheet = Upright.of(page)
    number, date = None, None
    for zone in find_zones(sheet):
        number, date = _read_zone(image, sheet, zone)
        if number or date:
            break
    fields = [found.box for found in (number, date) if found]
    seal, signature = (False, False) if image is None else find_marks(image, sheet, fields)
    return Registration(_propose(number, sheet), _propose(date, sheet), seal, signature)
