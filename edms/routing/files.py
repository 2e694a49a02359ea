"""Reads the departments, history and documents that `edms route` is given."""

import codecs
import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from edms.routing.records import Example, Profile

# UTF-32 goes first, because its little-endian mark begins with UTF-16's.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_BETWEEN_VALUES = re.compile(r"[\s\ufeff\x1a]*")


class BadFileError(Exception):
    """The message names the file, the place in it and what is wrong."""


class Incoming(NamedTuple):
    id: str | int
    title: str
    text: str


class _Record:
    def __init__(self, place: str, fields: Any) -> None:
        self.place = place
        if not isinstance(fields, dict):
            raise self.error("expected an object in {braces}")
        self._fields = {key.strip().lower(): value for key, value in fields.items() if value is not None}

    def error(self, problem: str) -> BadFileError:
        return BadFileError(f"{self.place}: {problem}")

    def id(self) -> str | int:
        value = self._fields.get("id")
        if isinstance(value, bool) or not isinstance(value, str | int) or not str(value).strip():
            raise self.error('needs an "id", a string or a whole number')
        return value

    def text(self, key: str) -> str:
        value = self._fields.get(key, "")
        if not isinstance(value, str):
            raise self.error(f'"{key}" must be a string')
        return value

    def strings(self, key: str) -> tuple[str, ...]:
        values = self._fields.get(key, [])
        if not isinstance(values, list) or not all(type(value) in (str, int) for value in values):
            raise self.error(f'"{key}" must be a list of strings, such as ["a", "b"]')
        return tuple(str(value).strip() for value in values)

    def require(self, *keys: str) -> None:
        if not self._fields.keys() & keys:
            raise self.error("needs " + " or ".join(f'"{key}"' for key in keys))


def _decode(path: Path) -> str:
    try:
        data = path.read_bytes()
    except OSError as error:
        raise BadFileError(f"{path}: {error.strerror}") from error
    encoding = next((name for mark, name in _MARKS.items() if data.startswith(mark)), json.detect_encoding(data))
    try:
        return data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise BadFileError(f"{path}, line {line}: not UTF-8 text; save the file as UTF-8") from error


def _records(path: Path) -> Iterator[_Record]:
    """The objects of a JSON list or of JSON Lines: either form will do for any of the files."""
    text = _decode(path)
    decoder = json.JSONDecoder(strict=False)
    line, start, end = 1, 0, 0
    while (gap := _BETWEEN_VALUES.match(text, end)) and gap.end() < len(text):
        line += text.count("\n", start, gap.end())
        start = gap.end()
        try:
            value, end = decoder.raw_decode(text, start)
        except json.JSONDecodeError as error:
            raise BadFileError(f"{path}, line {error.lineno}, column {error.colno}: not JSON ({error.msg})") from error
        except (RecursionError, ValueError) as error:
            raise BadFileError(f"{path}, line {line}: nested too deeply, or a number is too long") from error
        if isinstance(value, list):
            yield from (_Record(f"{path}, item {number}", item) for number, item in enumerate(value, 1))
        else:
            yield _Record(f"{path}, line {line}", value)


def read_profiles(path: Path) -> list[Profile]:
    profiles: dict[str, Profile] = {}
    for record in _records(path):
        code = str(record.id()).strip()
        if code in profiles:
            raise record.error(f'the id "{code}" is used twice')
        record.require("name", "competencies", "keywords")
        lists = map(record.strings, ("keywords", "positions", "people"))
        profiles[code] = Profile(code, record.text("name"), record.text("competencies"), *lists)
    if not profiles:
        raise BadFileError(f"{path}: lists no departments")
    return list(profiles.values())


def read_history(path: Path) -> list[Example]:
    examples = []
    for record in _records(path):
        record.require("title", "text")
        record.require("departments")
        examples.append(Example(record.text("title"), record.text("text"), record.strings("departments")))
    return examples


def read_documents(path: Path) -> list[Incoming]:
    documents = []
    for record in _records(path):
        record.require("title", "text")
        documents.append(Incoming(record.id(), record.text("title"), record.text("text")))
    return documents
