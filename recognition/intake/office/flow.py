"""What the office readers give: paragraphs, tables and pictures, one after another."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass, field
from itertools import count

from recognition.errors import UnknownFormat, UnreadableFile, decoding
from recognition.intake import formats, limits
from recognition.intake.source import LostPicture, Part, ScannedPage
from recognition.intake.text import clean
from recognition.result import Block, Cell, Line, Word

MAX_COLUMNS = 63  # Word's own limit
MIN_PICTURE_SIDES = (60, 400)  # pixels; smaller pictures are bullets, emblems and signatures


@dataclass
class Picture:
    load: Callable[[], bytes]


@dataclass
class Table:
    rows: list[list[list["Item"]]] = field(default_factory=list)  # a merged cell is followed by empty ones


Item = str | Picture | Table  # a string is a paragraph


@dataclass
class Builder:
    """For formats in which a mark ends each paragraph, cell and row, and nothing starts them."""

    items: list[Item] = field(default_factory=list)
    _cell: list[Item] = field(default_factory=list)
    _row: list[list[Item]] = field(default_factory=list)

    def add(self, item: Item, in_table: bool) -> None:
        if in_table:
            self._cell.append(item)
        else:
            self.end_row()
            self.items.append(item)

    def end_cell(self) -> None:
        self._row.append(self._cell)
        self._cell = []

    def end_row(self) -> None:
        if self._cell:
            self.end_cell()
        if self._row:
            if not (self.items and isinstance(table := self.items[-1], Table)):
                self.items.append(table := Table())
            table.rows.append(self._row)
            self._row = []

    def finish(self) -> list[Item]:
        self.end_row()
        return self.items


def labelled(label: str, text: str) -> str:
    """A list item. A number counts even with no text, as in a table's first column; a lone bullet does not."""
    return f"{label} {text}" if text.strip() or any(map(str.isalnum, label)) else ""


def distinct(items: list[Item]) -> list[Item]:
    """Headers and footers without their repeats and bare page numbers."""
    kept: list[Item] = []
    for item in items:
        if item not in kept and not (isinstance(item, str) and item.strip(" -–\n").isdigit()):
            kept.append(item)
    return kept


def check_length(items: list[Item]) -> None:
    leaves = list(_leaves(items))
    limits.check_characters(sum(len(leaf) + 1 for leaf in leaves if isinstance(leaf, str)))
    limits.check_pages(sum(isinstance(leaf, Picture) for leaf in leaves))


def parts(items: list[Item]) -> Iterator[Part]:
    """Pictures are decoded one at a time, as they are reached."""
    tables = count()
    for item in items:
        if isinstance(item, Table):
            yield from _cells(item, next(tables))
        elif isinstance(item, str) and (lines := _lines([item])):
            yield Block(lines)
        for leaf in _leaves([item]):
            if isinstance(leaf, Picture):
                yield from _scans(leaf)


def _cells(table: Table, number: int) -> Iterator[Block]:
    rows = ([_lines(_leaves(cell)) for cell in row] for row in table.rows)
    for row, cells in enumerate(cells for cells in rows if any(cells)):
        for column, lines in enumerate(cells):
            yield Block(lines, Cell(number, row, column))


def _leaves(items: list[Item]) -> Iterator[str | Picture]:
    for item in items:
        if isinstance(item, Table):
            yield from (leaf for row in item.rows for cell in row for leaf in _leaves(cell))
        else:
            yield item


def _lines(leaves: Iterable[str | Picture]) -> tuple[Line, ...]:
    lines = (line.split() for leaf in leaves if isinstance(leaf, str) for line in clean(leaf).splitlines())
    return tuple(Line(tuple(map(Word, words))) for words in lines if words)


def _scans(picture: Picture) -> Iterator[Part]:
    from recognition.intake.opening import open_source

    try:
        with decoding():
            data = picture.load()
            if not formats.identify(data).media_type.startswith("image/"):
                return
            with open_source(data) as source:
                page = source.load(1)
    except UnreadableFile as error:
        if not isinstance(error, UnknownFormat):  # that is a vector drawing
            yield LostPicture()
        return
    if (
        isinstance(page, ScannedPage)
        and min(page.size) >= MIN_PICTURE_SIDES[0]
        and max(page.size) >= MIN_PICTURE_SIDES[1]
    ):
        yield page.scan
