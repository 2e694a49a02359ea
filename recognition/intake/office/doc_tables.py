"""The binary structures of a Word 97-2003 file: where its text lies, and its properties, styles and lists."""

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from struct import unpack_from
from typing import NamedTuple

from recognition.errors import DamagedFile
from recognition.intake import limits
from recognition.intake.office.numbering import Counter, Level

Properties = dict[int, int]

# Places in the file's index of structures.
_STYLE_SHEET, _CHARACTER_PAGES, _PARAGRAPH_PAGES, _PIECES, SHAPES, TEXT_BOXES = 1, 12, 13, 33, 40, 56
_LIST_DEFINITIONS, _LIST_INSTANCES = 73, 74
STYLE = -1  # our own key for a paragraph's style among its properties
_STORED_APART, _TABLE_GRID = 0x6646, 0xD608
_OPERAND_SIZES = (1, 1, 2, 4, 2, 2, 0, 3)
_NUMBER_STYLES = {1: "ROMAN", 2: "roman", 3: "LATIN", 4: "latin", 22: "zero", 58: "russian", 59: "RUSSIAN", 255: "none"}
_PAGE = 512


class Streams(NamedTuple):
    main: bytes
    table: bytes
    data: bytes

    def locate(self, index: int) -> tuple[int, int]:
        start, length = unpack_from("<II", self.main, 0x9A + 8 * index)
        return start, length

    def structure(self, index: int) -> bytes:
        start, length = self.locate(index)
        return self.table[start : start + length]

    def ranges(self, index: int, record_size: int) -> list[tuple[int, int, bytes]]:
        return _ranges(self.structure(index), record_size)


def _ranges(data: bytes, record_size: int) -> list[tuple[int, int, bytes]]:
    """The format's usual table: n + 1 positions, then a record for each of the n ranges between them."""
    count = (len(data) - 4) // (4 + record_size)
    if count < 1:
        return []
    records = (data[at : at + record_size] for at in range(4 * count + 4, len(data), record_size))
    bounds = pairwise(unpack_from(f"<{count + 1}I", data))
    return [(start, end, record) for (start, end), record in zip(bounds, records, strict=False)]


class Text:
    """The text is stored in pieces, each in UTF-16 or in one byte a character."""

    def __init__(self, streams: Streams) -> None:
        self._main, data, at = streams.main, streams.structure(_PIECES), 0
        while data[at] == 1:
            at += 3 + unpack_from("<H", data, at + 1)[0]
        self._pieces = _ranges(data[at + 5 :], 8)
        if not self._pieces or any(end < start or end > len(self._main) for start, end, _ in self._pieces):
            raise DamagedFile
        limits.check_characters(self._pieces[-1][1])

    def characters(self, start: int, end: int) -> Iterator[tuple[int, int, str]]:
        """Each character's position in the text, its offset in the file, and itself."""
        for first, last, record in self._pieces:
            if (count := min(last, end) - (low := max(first, start))) <= 0:
                continue
            stored = unpack_from("<I", record, 2)[0]
            width = 1 if stored & 1 << 30 else 2
            offset = (stored if width == 2 else (stored ^ 1 << 30) // 2) + (low - first) * width
            if width == 1:
                text = self._main[offset : offset + count].decode("cp1252", "replace")
            else:
                text = "".join(map(chr, unpack_from(f"<{count}H", self._main, offset)))
            yield from zip(range(low, low + count), range(offset, offset + count * width, width), text, strict=True)


class Runs:
    """Properties by offset in the file."""

    def __init__(self, runs: list[tuple[int, Properties]]) -> None:
        runs.sort(key=lambda run: (run[0], any(run[1].values())))  # a page's end gives way to the next one's start
        self._starts, self._properties = [start for start, _ in runs], [{}, *(properties for _, properties in runs)]

    def at(self, offset: int) -> Properties:
        return self._properties[bisect_right(self._starts, offset)]


def character_runs(streams: Streams) -> Runs:
    runs = _runs(streams, _CHARACTER_PAGES, 1)
    return Runs([(start, _properties(data[1 : 1 + data[0]]) if data else {}) for start, data in runs])


def paragraph_runs(streams: Streams) -> Runs:
    runs: list[tuple[int, Properties]] = []
    for start, data in _runs(streams, _PARAGRAPH_PAGES, 13):
        data = data and (data[1 : 2 * data[0]] if data[0] else data[2 : 2 + 2 * data[1]])
        properties = {STYLE: int.from_bytes(data[:2], "little")} | _properties(data[2:])
        if (at := properties.get(_STORED_APART)) is not None:
            properties |= _properties(streams.data[at + 2 : at + 2 + unpack_from("<H", streams.data, at)[0]])
        runs.append((start, properties))
    return Runs(runs)


def _runs(streams: Streams, index: int, entry_size: int) -> Iterator[tuple[int, bytes]]:
    for number in {unpack_from("<I", record)[0] & 0x3FFFFF for _, _, record in streams.ranges(index, 4)}:
        page = streams.main[number * _PAGE : (number + 1) * _PAGE]
        count = page[_PAGE - 1]
        *starts, end = unpack_from(f"<{count + 1}I", page)
        yield end, b""
        for run, start in enumerate(starts):
            at = 2 * page[4 * count + 4 + run * entry_size]
            yield start, page[at:] if at else b""


def _properties(data: bytes) -> Properties:
    properties, at = {}, 0
    while at + 2 < len(data):
        code = unpack_from("<H", data, at)[0]
        at += 2
        if size := _OPERAND_SIZES[code >> 13]:
            properties[code] = int.from_bytes(data[at : at + size], "little")
        at += size or 1 + int.from_bytes(data[at : at + (2 if code == _TABLE_GRID else 1)], "little")
    return properties


def styles(streams: Streams) -> dict[int, Properties]:
    """Each paragraph style's properties, with those that it inherits."""
    data = streams.structure(_STYLE_SHEET)
    if not data:
        return {}
    header_size, count, fixed_size = unpack_from("<3H", data)
    at = 2 + header_size
    own: dict[int, tuple[int, Properties]] = {}
    for number in range(count):
        size = unpack_from("<H", data, at)[0]
        style, at = data[at + 2 : at + 2 + size], at + 2 + size + size % 2
        if style and style[2] & 15 == 1:
            after_name = fixed_size + 4 + 2 * unpack_from("<H", style, fixed_size)[0]
            length = int.from_bytes(style[after_name : after_name + 2], "little")
            own[number] = unpack_from("<H", style, 2)[0] >> 4, _properties(style[after_name + 4 :][: length - 2])

    def inherited(number: int, depth: int) -> Properties:
        return inherited(own[number][0], depth - 1) | own[number][1] if depth and number in own else {}

    return {number: inherited(number, 12) for number in own}


class Lists:
    def __init__(self, streams: Streams) -> None:
        self._counters: dict[bytes, Counter] = defaultdict(Counter)
        self._instances: dict[int, tuple[bytes, dict[int, Level], dict[int, int]]] = {}
        (start, length), instances = streams.locate(_LIST_DEFINITIONS), streams.structure(_LIST_INSTANCES)
        if not (length and instances):
            return
        table, at = streams.table, start + 2 + 28 * unpack_from("<H", streams.table, start)[0]
        definitions: dict[bytes, dict[int, Level]] = defaultdict(dict)
        for record in range(start + 2, at, 28):
            for depth in range(1 if table[record + 26] & 1 else 9):
                definitions[table[record : record + 4]][depth], at = _level(table, at)
        at = 4 + 16 * unpack_from("<I", instances)[0]
        for number, record in enumerate(range(4, at, 16), 1):
            key = instances[record : record + 4]
            levels, restarts = dict(definitions[key]), {}
            at += 4
            for _ in range(instances[record + 12]):
                first, flags = unpack_from("<iI", instances, at)
                at += 8
                if flags & 0x20:
                    levels[flags & 15], at = _level(instances, at)
                    first = levels[flags & 15].start
                if flags & 0x10:
                    restarts[flags & 15] = first
            self._instances[number] = key, levels, restarts

    def label(self, instance: int, depth: int) -> str:
        if instance not in self._instances:
            return ""
        key, levels, restarts = self._instances[instance]
        return self._counters[key].label(levels, depth, restarts.pop(depth, None))


def _level(data: bytes, at: int) -> tuple[Level, int]:
    start, style, flags, *formatting = unpack_from("<iBB18xBB", data, at)
    at += 28 + sum(formatting)
    end = at + 2 + 2 * unpack_from("<H", data, at)[0]
    pattern = data[at + 2 : end].decode("utf-16-le", "replace")
    pattern = re.sub(r"[\x00-\x08]", lambda place: f"%{ord(place[0]) + 1}", pattern)
    return Level("•" if pattern == "o" else pattern, _NUMBER_STYLES.get(style, "decimal"), start, bool(flags & 4)), end
