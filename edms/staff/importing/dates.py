"""Dates as people and spreadsheets spell them."""

import re
from collections.abc import Iterable
from datetime import date, timedelta

from django.utils import timezone

MONTHS = (
    "янв січ jan", "фев лют feb", "мар бер mar", "апр кві apr", "мая май тра may", "июн чер jun",
    "июл лип jul", "авг сер aug", "сен вер sep", "окт жов oct", "ноя лис nov", "дек гру dec",
)  # fmt: skip
MONTH_OF = {stem: str(number) for number, stems in enumerate(MONTHS, 1) for stem in stems.split()}
FILLERS = {"г", "год", "года", "р", "року", "с", "st", "nd", "rd", "th", "of"}
TIME = re.compile(r"[ t]\d{1,2}:\d\d.*")
SLASHED = re.compile(r"(\d{1,2})/(\d{1,2})/\d")
EXCEL_EPOCH = date(1899, 12, 30)
EARLIEST_YEAR, LATEST_YEAR = 1930, 2100


def month_comes_first(texts: Iterable[str]) -> bool | None:
    """Whether a file's dates with slashes are American. None if it has such dates and none of them tells."""
    pairs = [(int(match[1]), int(match[2])) for text in texts if (match := SLASHED.match(text))]
    if any(first > 12 for first, _ in pairs) or all(first == second for first, second in pairs):
        return False
    return True if any(second > 12 for _, second in pairs) else None


def parse_date(text: str, month_first: bool = False) -> date:
    """Raises ValueError."""
    text = TIME.sub("", text.lower())
    if serial := re.fullmatch(r"(\d{5})([.,]\d+)?", text):
        day = EXCEL_EPOCH + timedelta(days=int(serial[1]))
    else:
        year, month, number = split(text, month_first)
        day = date(int(year) if len(year) == 4 else with_century(year), int(month), int(number))
    if not EARLIEST_YEAR <= day.year <= LATEST_YEAR:
        raise ValueError(text)
    return day


def split(text: str, month_first: bool) -> tuple[str, str, str]:
    """The year, the month and the day."""
    if packed := re.fullmatch(r"((?:19|20)\d\d)([01]\d)(\d\d)", text):
        return packed[1], packed[2], packed[3]
    first, second, third = (part for part in re.findall(r"\d{1,4}|[^\W\d]+", text) if part not in FILLERS)
    if first[:3] in MONTH_OF or (month_first and SLASHED.match(text)):
        first, second = second, first
    month = MONTH_OF.get(second[:3], second)
    return (first, month, third) if len(first) == 4 else (third, month, first)


def with_century(digits: str) -> int:
    """Nobody is hired more than ten years ahead."""
    if len(digits) != 2:
        raise ValueError(digits)
    year = 2000 + int(digits)
    return year if year <= timezone.localdate().year + 10 else year - 100
