"""What reading returns: Document > Page > Block > Line > Word."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby
from typing import Literal, NamedTuple

DOUBTFUL_BELOW = 0.9
REVIEW_BELOW = 0.98


class Box(NamedTuple):
    """Pixels of the page's image, as `page_image` returns it."""

    left: int
    top: int
    right: int
    bottom: int

    @classmethod
    def around(cls, boxes: Iterable["Box"]) -> "Box":
        lefts, tops, rights, bottoms = zip(*(list(boxes) or [cls(0, 0, 0, 0)]), strict=True)
        return cls(min(lefts), min(tops), max(rights), max(bottoms))


_NOWHERE = Box(0, 0, 0, 0)


@dataclass(frozen=True, slots=True)
class Word:
    text: str
    box: Box = _NOWHERE
    confidence: float = 1.0  # the chance that the text is right
    alternatives: tuple[str, ...] = ()  # other readings of a doubtful word, likeliest first
    uncorrected: str | None = None  # the network's reading, where correction changed it
    continues: bool = False  # ends in a hyphen that only breaks it over two lines

    @property
    def doubtful(self) -> bool:
        return self.confidence < DOUBTFUL_BELOW


@dataclass(frozen=True, slots=True)
class Line:
    words: tuple[Word, ...]

    @property
    def text(self) -> str:
        return " ".join(word.text for word in self.words)

    @property
    def box(self) -> Box:
        return Box.around(word.box for word in self.words)


class Cell(NamedTuple):
    """A block's place in one of its page's tables, counted from 0."""

    table: int
    row: int
    column: int


@dataclass(frozen=True, slots=True)
class Block:
    """A paragraph or a table cell. An empty cell has no lines."""

    lines: tuple[Line, ...]
    cell: Cell | None = None

    @property
    def words(self) -> Iterator[Word]:
        return (word for line in self.lines for word in line.words)

    @property
    def text(self) -> str:
        """One line of text, with hyphenated words rejoined."""
        parts = []
        for line in self.lines:
            last = line.words[-1] if line.words else Word("")
            hyphenated = last.text.endswith("-") and last.text[-2:-1].isalnum()
            parts.append(line.text.removesuffix("-") if last.continues else line.text + ("" if hyphenated else " "))
        return "".join(parts).strip()

    @property
    def box(self) -> Box:
        return Box.around(word.box for word in self.words)


Problem = Literal["damaged", "low_resolution", "faint", "blurred", "illegible"]


@dataclass(frozen=True, slots=True)
class Page:
    number: int  # from 1
    blocks: tuple[Block, ...] = ()  # in reading order
    width: int = 0  # 0 where the file has no page images, as DOCX has none
    height: int = 0
    source: Literal["ocr", "text"] = "ocr"
    rotation: int = 0  # clockwise degrees that set the image upright: 0, 90, 180 or 270
    skew: float = 0.0  # further clockwise degrees that level its lines
    problem: Problem | None = None  # why the page could not be read, or was read badly

    @property
    def words(self) -> Iterator[Word]:
        return (word for block in self.blocks for word in block.words)

    @property
    def text(self) -> str:
        """Paragraphs with an empty line between them; a table has a row to a line, and tabs between cells."""
        parts = []
        for table, blocks in groupby(self.blocks, lambda block: block.cell and block.cell.table):
            if table is None:
                parts += [block.text for block in blocks]
            else:
                rows = groupby(blocks, lambda block: block.cell and block.cell.row)
                parts.append("\n".join("\t".join(cell.text for cell in cells) for _, cells in rows))
        return "\n\n".join(part for part in parts if part.strip())

    @property
    def confidence(self) -> float:
        """The expected share of right words."""
        confidences = [word.confidence for word in self.words]
        return sum(confidences) / len(confidences) if confidences else float(self.problem is None)

    @property
    def doubtful(self) -> bool:
        """Whether a person should check this page."""
        return self.problem is not None or self.confidence < REVIEW_BELOW


@dataclass(frozen=True, slots=True)
class Document:
    pages: tuple[Page, ...]

    @property
    def text(self) -> str:
        return "\n\n".join(text for page in self.pages if (text := page.text))
