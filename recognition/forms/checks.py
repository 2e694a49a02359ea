"""Checks that a definition can declare. Only `Required` minds an empty field."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from decimal import ROUND_HALF_UP, Decimal

from recognition.forms.result import Problem

Values = Mapping[str, str | bool]


@dataclass(frozen=True)
class Required:
    field: str

    def __call__(self, values: Values) -> Problem | None:
        return None if values.get(self.field) else Problem("missing")


@dataclass(frozen=True)
class OneOf:
    field: str
    valid: frozenset[str]

    def __call__(self, values: Values) -> Problem | None:
        value = values.get(self.field)
        return Problem("not_in_list") if value and value not in self.valid else None


@dataclass(frozen=True)
class Length:
    field: str
    length: int

    def __call__(self, values: Values) -> Problem | None:
        value = values.get(self.field)
        return Problem("wrong_length", str(self.length)) if value and len(str(value)) != self.length else None


@dataclass(frozen=True)
class Average:
    """The written average must be the true one, rounded to as many places as it is written with."""

    field: str
    of: tuple[str, ...]

    def __call__(self, values: Values) -> Problem | None:
        if not (text := values.get(self.field)):
            return None
        numbers = [number for name in self.of if (number := _number(values.get(name))) is not None]
        if not numbers:
            return Problem("wrong_average")
        written = _number(text)
        true = (sum(numbers, Decimal()) / len(numbers)).quantize(
            Decimal("0.1") if written is None else written, ROUND_HALF_UP
        )
        return (
            None
            if true == written
            else Problem("wrong_average", str(true).replace(".", "," if "," in str(text) else "."))
        )


Check = Required | OneOf | Length | Average


def _number(value: object) -> Decimal | None:
    text = str(value).strip().replace(",", ".")
    return Decimal(text) if re.fullmatch(r"[0-9]{1,12}(\.[0-9]{1,12})?", text) else None
