"""Codes, personnel numbers and logins: finding rows by them, and making new ones."""

from collections.abc import Container
from itertools import count
from typing import Generic, TypeVar

from django.utils.text import slugify

from edms.web.text import fold

T = TypeVar("T")

LATIN = str.maketrans(
    dict(zip("абвгґдеёзиіїйклмнопрстуфыэ", "abvggdeeziiiyklmnoprstufye", strict=True))
    | {"ж": "zh", "х": "kh", "ц": "ts", "ч": "ch", "ш": "sh", "щ": "shch", "ю": "yu", "я": "ya", "є": "ye"}
)


def loosely(key: str) -> str:
    """A spreadsheet turns 007 into 7."""
    return fold(key).lstrip("0")


class Index(Generic[T]):
    """The exact spelling wins over a loose one."""

    def __init__(self) -> None:
        self.exact: dict[str, T] = {}
        self.loose: dict[str, T] = {}

    def add(self, key: str, row: T) -> None:
        if key:
            self.exact[key] = self.loose[loosely(key)] = row

    def get(self, key: str) -> T | None:
        return (self.exact.get(key) or self.loose.get(loosely(key))) if key else None


def latin(text: str) -> str:
    return slugify(text.lower().translate(LATIN))[:40].strip("-")


def free(stem: str, taken: Container[str]) -> str:
    return next(key for number in count(1) if (key := stem if number == 1 else f"{stem}{number}") not in taken)
