"""A form's definition: plain JSON, checked and turned into fields and checks."""

import base64
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

from recognition.forms.checks import Average, Check, Length, OneOf, Required
from recognition.forms.errors import InvalidForm
from recognition.handwriting import FieldClassifier
from recognition.handwriting.alphabets import Alphabet

VERSION = 1
BOX = "#"
_KEYS_BY_KIND = {
    "boxes": {"pattern", "alphabet"},
    "digits": {"length"},
    "word": {"choices", "spellings", "classifier"},
    "tick": set(),
    "signature": set(),
    "seal": set(),
}
_NEEDED: Any = object()


@dataclass(frozen=True)
class Field:
    name: str
    kind: str
    area: tuple[float, float, float, float]  # left, top, right, bottom, as shares of the blank's width and height
    pattern: str
    alphabet: Alphabet
    length: int | None
    spellings: Mapping[str, str]  # every way to write a choice, itself included
    classifier: FieldClassifier | None


@dataclass(frozen=True)
class Definition:
    name: str
    fields: tuple[Field, ...]
    checks: tuple[Check, ...]


class _Entry:
    """A JSON object, whose faults are reported with its place."""

    def __init__(self, data: object, place: str, field: str = "") -> None:
        if not isinstance(data, Mapping):
            raise InvalidForm(f"{place} must be a JSON object.")
        self._data, self._place, self._field = data, place, field

    def fault(self, key: str, message: str) -> InvalidForm:
        return InvalidForm(f'{self._place}: "{key}" {message}.', key, self._field)

    def get(self, key: str, fits: Callable[[Any], object], wanted: str, default: Any = _NEEDED) -> Any:
        if (value := self._data.get(key)) is None and default is not _NEEDED:
            return default
        if value is None or not fits(value):
            raise self.fault(key, f"must be {wanted}")
        return value

    def one_of(self, key: str, values: list[str], default: Any = _NEEDED) -> Any:
        return self.get(key, values.__contains__, "one of " + ", ".join(values), default)

    def allow(self, *keys: str) -> None:
        if unknown := [key for key in self._data if key not in keys]:
            raise self.fault(unknown[0], "is not known here; the keys are " + ", ".join(keys))


def _is_text(value: object) -> bool:
    return isinstance(value, str) and bool(value.strip()) and not re.search(r"[\x00-\x1f\ud800-\udfff]", value)


def _are_texts(value: object) -> bool:
    return isinstance(value, list) and bool(value) and all(map(_is_text, value))


def _is_count(value: object) -> bool:
    return type(value) is int and value > 0


def _is_area(value: Any) -> bool:
    if not (isinstance(value, list | tuple) and len(value) == 4 and all(type(edge) in (int, float) for edge in value)):
        return False
    left, top, right, bottom = value
    return bool(0 <= left < right <= 1 and 0 <= top < bottom <= 1)


def parse(data: object) -> Definition:
    form = _Entry(data, "The form")
    if form.get("version", _is_count, f"the number {VERSION}") > VERSION:
        raise form.fault("version", "is that of a later release; update the program")
    form.allow("version", "name", "fields", "checks")
    name = form.get("name", _is_text, "a line of text")
    fields: dict[str, Field] = {}
    checks: list[Check] = []
    for number, item in enumerate(
        form.get("fields", lambda items: isinstance(items, list) and items, "a list of fields"), 1
    ):
        field_name = _Entry(item, f"Field {number}").get("name", _is_text, "a line of text")
        entry = _Entry(item, f'Field "{field_name}"', field_name)
        if field_name in fields:
            raise entry.fault("name", "is used twice")
        fields[field_name] = _parse_field(entry, field_name)
        if entry.get("required", lambda value: isinstance(value, bool), "true or false", False):
            checks.append(Required(field_name))
    written = [field.name for field in fields.values() if field.kind in ("boxes", "digits", "word")]
    for number, item in enumerate(form.get("checks", lambda items: isinstance(items, list), "a list", []), 1):
        checks.append(_parse_check(_Entry(item, f"Check {number}"), written))
    return Definition(name, tuple(fields.values()), tuple(checks))


def _parse_field(entry: _Entry, name: str) -> Field:
    kind = entry.one_of("kind", list(_KEYS_BY_KIND))
    entry.allow("name", "kind", "area", "required", *sorted(_KEYS_BY_KIND[kind]))
    area = entry.get("area", _is_area, "[left, top, right, bottom], in shares of the blank from 0 to 1")
    pattern, spellings = "", {}
    if kind == "boxes":
        pattern = entry.get("pattern", lambda text: _is_text(text) and BOX in text, f"text with a {BOX} for each box")
    if kind == "word":
        choices = entry.get("choices", _are_texts, "a list of texts, each in quotes")
        spellings = {choice: choice for choice in choices} | entry.get(
            "spellings",
            lambda pairs: isinstance(pairs, dict) and all(_is_text(a) and b in choices for a, b in pairs.items()),
            "an object that maps other spellings to choices",
            {},
        )
    alphabet = entry.one_of("alphabet", ["digits", "russian"], "digits")
    length = entry.get("length", _is_count, "a whole number above 0", None)
    return Field(name, kind, tuple(area), pattern, alphabet, length, spellings, _parse_classifier(entry))


def _parse_classifier(entry: _Entry) -> FieldClassifier | None:
    wanted = "a learnt classifier's bytes in Base64"
    if (text := entry.get("classifier", _is_text, wanted, None)) is None:
        return None
    try:
        return FieldClassifier.from_bytes(base64.b64decode(text, validate=True))
    except ValueError as error:
        raise entry.fault("classifier", f"must be {wanted}") from error


def _parse_check(entry: _Entry, names: list[str]) -> Check:
    kind = entry.one_of("kind", ["one_of", "length", "average"])
    entry.allow("kind", "field", {"one_of": "values", "length": "length", "average": "of"}[kind])
    field = entry.get("field", names.__contains__, "the name of a field of boxes, digits or a word")
    if kind == "one_of":
        return OneOf(field, frozenset(entry.get("values", _are_texts, "a list of texts, each in quotes")))
    if kind == "length":
        return Length(field, entry.get("length", _is_count, "a whole number above 0"))
    wanted = "a list of names of fields of boxes, digits or a word"
    return Average(field, tuple(entry.get("of", lambda of: _are_texts(of) and set(of) <= set(names), wanted)))
