"""Rich Text Format, with its tables, text boxes and pasted scans, all of which text-stripping libraries lose."""

import codecs
import re
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import islice
from typing import BinaryIO

from recognition.errors import DamagedFile
from recognition.intake import limits
from recognition.intake.encoding import guess_code_page
from recognition.intake.office.flow import Builder, Item, Picture, distinct

# A control word and its number, a run of text, a control symbol, or a brace.
_TOKEN = re.compile(rb"\\([a-zA-Z]{1,32})(-?\d{1,10})? ?|((?:\\'[0-9a-fA-F]{2}|[^\\{}]++)++)|\\(.)|([{}])", re.DOTALL)
_CHARACTERS = {"line": "\n", "tab": " ", "emdash": "—", "endash": "–", "emspace": " ", "enspace": " ", "bullet": "•"}
_CHARACTERS |= {"lquote": "‘", "rquote": "’", "ldblquote": "“", "rdblquote": "”", "nestcell": "\n"}
_CHARACTERS |= {"~": " ", "_": "-", "\\": "\\", "{": "{", "}": "}"}
_CHARSETS = {161: "cp1253", 162: "cp1254", 186: "cp1257", 204: "cp1251", 238: "cp1250", 2: "symbol"}
_SKIPPED = {"colortbl", "stylesheet", "info", "fldinst", "nonshppict", "shprslt", "nonesttables", "sp", "xe", "tc"}
_KEPT = {"shppict", "shpinst", "footnote", "do"}  # although marked as safe to ignore
_STORY = re.compile(r"(header|footer)[lrf]?|footnote|shptxt|dptxbxtext")
MAX_DEPTH = 1000


@dataclass
class _Story:
    """A run of paragraphs: the body, a header, a note or a text box."""

    kind: str
    builder: Builder = field(default_factory=Builder)
    text: list[str] = field(default_factory=list)
    in_table: bool = False

    def end_paragraph(self) -> None:
        self.builder.add("".join(self.text), self.in_table)
        self.text = []

    def finish(self) -> list[Item]:
        if self.text:
            self.end_paragraph()
        return self.builder.finish()


@dataclass
class _Group:
    story: _Story
    role: str = "text"  # or fonts, picture, skipped
    font: int | None = None
    fallback: int = 1  # how many characters stand in for a Unicode one
    hidden: bool = False
    deleted: bool = False


def parse(stream: BinaryIO) -> list[Item]:
    return _Reader(stream.read()).read()


def _unescaped(text: bytes) -> bytes:
    return text.translate(None, b"\r\n").replace(b"\\'", b"\\x").decode("unicode_escape").encode("latin-1")


def _picture(chunks: list[bytes]) -> bytes:
    return bytes.fromhex(b"".join(b"".join(chunks).split()).decode())


class _Reader:
    def __init__(self, data: bytes) -> None:
        self._data, self._position = data, data.index(b"{")
        self._groups = [_Group(_Story("body"))]
        self._asides: dict[str, list[Item]] = {"header": [], "footno": [], "footer": []}
        self._fonts: dict[int | None, str] = {}
        self._default_font: int | None = None
        self._code_page = _code_page(data)
        self._hex: list[bytes] = []
        self._to_skip = self._length = 0
        self._optional = False

    def read(self) -> list[Item]:
        while token := _TOKEN.match(self._data, self._position):
            self._position = token.end()
            word, number, text, symbol, brace = token.groups()
            if brace == b"{":
                if len(self._groups) > MAX_DEPTH:
                    break
                self._groups.append(replace(self._groups[-1]))
                self._to_skip = 0
            elif brace:
                self._close_group()
                if len(self._groups) == 1:
                    headers, notes, footers = self._asides.values()
                    return distinct(headers) + self._groups[0].story.finish() + notes + distinct(footers)
            elif word or symbol:
                self._control((word or symbol).decode("latin-1"), int(number) if number else None)
            elif self._groups[-1].role == "picture":
                self._hex.append(text)
            elif self._groups[-1].role == "text":
                self._bytes(_unescaped(text))
        raise DamagedFile

    def _close_group(self) -> None:
        group, outer = self._groups.pop(), self._groups[-1]
        self._to_skip = 0
        items: list[Item] = []
        if group.story is not outer.story:
            items = group.story.finish()
            if (aside := self._asides.get(group.story.kind[:6])) is not None:
                aside += items
                return
        elif group.role == "picture" and outer.role != "picture" and self._hex:
            items, self._hex = [Picture(partial(_picture, self._hex))], []
        for item in items:
            outer.story.builder.add(item, outer.story.in_table)

    def _control(self, word: str, number: int | None) -> None:
        group = self._groups[-1]
        optional, self._optional = self._optional, word == "*"
        if word == "bin":
            start, self._position = self._position, self._position + max(0, number or 0)
            if group.role == "picture":
                self._hex.append(self._data[start : self._position].hex().encode())
        elif group.role == "skipped":
            pass
        elif word in _SKIPPED or (optional and word not in _KEPT):
            group.role = "skipped"
        elif word in ("fonttbl", "pict"):
            group.role = "picture" if word == "pict" else "fonts"
        elif word == "f":
            group.font = number
        elif word == "fcharset" and number in _CHARSETS:
            self._fonts[group.font] = _CHARSETS[number]
        elif group.role == "text":
            self._format(group, word, number)

    def _format(self, group: _Group, word: str, number: int | None) -> None:
        story = group.story
        if word == "u" and number is not None:
            self._write(chr(number % 0x10000))
            self._to_skip = group.fallback
        elif word in _CHARACTERS:
            self._write(_CHARACTERS[word])
        elif word in ("par", "sect", "page", "\n", "\r"):
            story.end_paragraph()
        elif word == "cell":
            story.in_table = True
            story.end_paragraph()
            story.builder.end_cell()
        elif word == "row":
            story.builder.end_row()
        elif word in ("intbl", "pard"):
            story.in_table = word == "intbl"
        elif word == "plain":
            group.font, group.hidden, group.deleted = None, False, False
        elif word == "v":
            group.hidden = number != 0
        elif word == "deleted":
            group.deleted = number != 0
        elif word == "uc":
            group.fallback = max(0, number or 0)
        elif word == "deff":
            self._default_font = number
        elif _STORY.fullmatch(word) and story is self._groups[-2].story:
            group.story = _Story(word)

    def _bytes(self, data: bytes) -> None:
        data, self._to_skip = data[self._to_skip :], max(0, self._to_skip - len(data))
        font = self._groups[-1].font
        encoding = self._fonts.get(self._default_font if font is None else font, self._code_page)
        if encoding == "symbol":
            self._write("".join(chr(0xF000 + byte) if byte > 32 else " " for byte in data))
        else:
            self._write(data.decode(encoding, "replace"))

    def _write(self, text: str) -> None:
        group = self._groups[-1]
        if text and not (group.hidden or group.deleted):
            group.story.text.append(text)
            self._length += len(text)
            limits.check_characters(self._length)


def _code_page(data: bytes) -> str:
    """For text whose font names no character set. Windows-1252 is often declared by default, so it is not believed."""
    declared = re.search(rb"\\ansicpg(\d{3,5})", data[:1000])
    if declared and declared[1] != b"1252":
        try:
            return codecs.lookup("cp" + declared[1].decode()).name
        except LookupError:
            pass
    runs = re.finditer(rb"(?:\\'[89a-fA-F][0-9a-fA-F]|[\x80-\xff]|(?<=[ ])[a-zA-Z]+(?=\\'))+[a-zA-Z]*", data[: 1 << 21])
    sample = b" ".join(run[0] for run in islice(runs, 2000))
    return guess_code_page(_unescaped(sample))
