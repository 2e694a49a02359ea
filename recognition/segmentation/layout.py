"""Puts read words into paragraphs and table cells, in reading order."""

from collections import defaultdict
from dataclasses import dataclass, replace
from itertools import count, groupby

from recognition.result import Cell
from recognition.segmentation.gutters import Rows, find_gutter
from recognition.segmentation.paragraphs import split_paragraphs
from recognition.segmentation.rows import Phrase, gather_rows, merge_row, split_phrases
from recognition.segmentation.tables import Grid
from recognition.segmentation.words import Token


@dataclass(frozen=True)
class Passage:
    """A block whose words are not yet corrected."""

    lines: list[list[Token]]
    cell: Cell | None = None


Table = dict[tuple[int, int], list[Phrase]]  # row and column -> lines


class _Layout:
    def __init__(self) -> None:
        self.passages: list[Passage] = []
        self.tables: dict[Phrase, Table] = {}  # ruled ones, each under the phrase that holds its place
        self.table_numbers = count()

    def add_table(self, table: Table) -> None:
        number = next(self.table_numbers)
        filled = {row for (row, _), lines in table.items() if lines}
        renumbered = {row: index for index, row in enumerate(sorted(filled))}
        for (row, column), lines in sorted(table.items(), key=lambda item: item[0]):
            if row in filled:
                self.passages.append(Passage([line.tokens for line in lines], Cell(number, renumbered[row], column)))

    def add_column(self, rows: Rows) -> None:
        for holds_table, group in groupby(rows, lambda row: any(phrase in self.tables for phrase in row)):
            if not holds_table:
                paragraphs = split_paragraphs([merge_row(row) for row in group])
                self.passages += [Passage([line.tokens for line in lines]) for lines in paragraphs]
                continue
            for phrase in (phrase for row in group for phrase in row):
                if phrase in self.tables:
                    self.add_table(self.tables[phrase])
                else:
                    self.passages.append(Passage([phrase.tokens]))

    def add_region(self, rows: Rows) -> None:
        while rows and (gutter := find_gutter(rows)):
            self.add_region(rows[: gutter.first])
            inside, rows = rows[gutter.first : gutter.end], rows[gutter.end :]
            phrases = [phrase for row in inside for phrase in row]
            if gutter.kind == "columns":
                self.add_region(gather_rows([phrase for phrase in phrases if phrase.right <= gutter.x]))
                self.add_region(gather_rows([phrase for phrase in phrases if phrase.left >= gutter.x]))
                self.add_column(gather_rows([phrase for phrase in phrases if phrase.left < gutter.x < phrase.right]))
            elif any(phrase in self.tables for phrase in phrases):
                self.add_column(inside)
            else:
                self.add_table(_unruled_table(inside))
        self.add_column(rows)


def _unruled_table(rows: Rows) -> Table:
    """Columns are the stretches that the fullest rows cover."""
    most = sorted(map(len, rows))[int(0.75 * len(rows))]
    ends: list[float] = []
    for phrase in sorted(
        (phrase for row in rows if len(row) >= most for phrase in row), key=lambda phrase: phrase.left
    ):
        if ends and phrase.left < ends[-1]:
            ends[-1] = max(ends[-1], phrase.right)
        else:
            ends.append(phrase.right)
    table: Table = {(row, column): [] for row in range(len(rows)) for column in range(len(ends))}
    for index, row in enumerate(rows):
        for column, phrases in groupby(row, lambda phrase: sum(phrase.left > end for end in ends[:-1])):
            table[index, column] = [merge_row(list(phrases))]
    return table


def _ruled_table(grid: Grid, contents: dict[int, list[Phrase]]) -> Table:
    table: Table = defaultdict(list)
    tops = {grid.boxes[label][1]: row for label, (row, _) in grid.places.items()}
    for label, (row, column) in grid.places.items():
        lines = [merge_row(row) for row in gather_rows(contents.get(label, []))]
        table.setdefault((row, column), [])  # an empty cell is still a cell
        # Figures in a cell that spans rows belong each to the row that it is level with.
        figures = len(lines) > 1 and not any(
            character.isalpha() for line in lines for character in line.text.replace("О", "")
        )
        for line in lines:
            level = max((level for top, level in tops.items() if top < line.top), default=row) if figures else row
            table[max(level, row), column].append(line)
    return table


def _cell_of(token: Token, grids: list[Grid]) -> tuple[int, int] | None:
    for index, grid in enumerate(grids):
        if (label := grid.cell_at((token.left + token.right) / 2, token.middle)) is not None:
            return index, label
    return None


def arrange(lines: list[list[Token]], grids: list[Grid]) -> list[Passage]:
    free: list[Phrase] = []
    contents: list[dict[int, list[Phrase]]] = [defaultdict(list) for _ in grids]
    for line in lines:
        for cell, tokens in groupby(line, lambda token: _cell_of(token, grids)):
            (contents[cell[0]][cell[1]] if cell else free).extend(split_phrases(list(tokens)))
    layout = _Layout()
    for grid, cells in zip(grids, contents, strict=True):
        phrases = [phrase for cell in cells.values() for phrase in cell]
        if len(cells) < 2:
            free += phrases
            continue
        first = min(phrases, key=lambda phrase: phrase.baseline)
        framed = sum(grid.left < p.left and p.right < grid.right and grid.top < p.top < grid.bottom for p in free)
        # A drawing frame's title block comes after the text that the frame holds.
        level = grid.bottom if framed > 3 else first.baseline
        holder = Phrase([replace(first.tokens[0], baseline=level)], grid.left, grid.right, level, first.body)
        layout.tables[holder] = _ruled_table(grid, cells)
        free.append(holder)
    layout.add_region(gather_rows(free))
    return layout.passages
