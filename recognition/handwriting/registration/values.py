"""What a number and a date must look like."""

import datetime
import re
from typing import Generic, NamedTuple, TypeVar

from recognition.result import Box

Value = TypeVar("Value")
EARLIEST_YEAR = 1950
_DAYS_AHEAD = 31
# Before an act's own № come its kind, its date or nothing; any other word owns the number, as a school does.
LEADS_TO_NUMBER = re.compile(
    r"(\d|\d ?[гр]|года|року|(приказ|наказ|протокол|постановлени|распоряжени|решени|указ|order)\w{0,2}|^)\W*$",
    re.IGNORECASE,
)


class Found(NamedTuple, Generic[Value]):
    value: Value
    confidence: float
    box: Box  # upright


def unspaced(text: str) -> str:
    """П Р И К А З -> ПРИКАЗ"""
    return re.sub(r"(?<=\b[^\W\d]) (?=[^\W\d]\b)", "", text)


def plausible_date(year: int, month: int, day: int) -> datetime.date | None:
    """The date, if it exists and a document could bear it today. The year may have two digits."""
    latest = datetime.date.today() + datetime.timedelta(_DAYS_AHEAD)
    if year < 100:
        year += 2000 if year + 2000 <= latest.year else 1900
    try:
        date = datetime.date(year, month, day)
    except ValueError:
        return None
    return date if year >= EARLIEST_YEAR and date <= latest else None
