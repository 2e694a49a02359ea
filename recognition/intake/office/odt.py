"""OpenDocument text."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from typing import BinaryIO
from xml.etree.ElementTree import Element

from recognition.errors import EncryptedFile
from recognition.intake.office.flow import MAX_COLUMNS, Item, Picture, Table, distinct, labelled
from recognition.intake.office.numbering import Counter, Level
from recognition.intake.office.package import Package

_CHARACTERS = {"s": " ", "tab": " ", "line-break": "\n"}
_SKIPPED = {"tracked-changes", "annotation", "desc", "title", "number", "page-number", "page-count", "binary-data"}
_STYLES = {"a": "latin", "A": "LATIN", "i": "roman", "I": "ROMAN", "а": "russian", "А": "RUSSIAN", "": "none"}
_MANIFEST = "META-INF/manifest.xml"


def parse(stream: BinaryIO) -> list[Item]:
    package = Package(stream)
    if _MANIFEST in package and package.xml(_MANIFEST).find(".//encryption-data") is not None:
        raise EncryptedFile
    content = package.xml("content.xml")
    styles = package.xml("styles.xml") if "styles.xml" in package else Element("")
    reader = _Reader(package, styles, content)

    def read(root: Element, *paths: str) -> list[Item]:
        return [item for path in paths for part in root.iterfind(path) for item in reader.blocks(part)]

    body = read(content, "body/text")
    headers, footers = (distinct(read(styles, f".//{name}-first", f".//{name}")) for name in ("header", "footer"))
    return headers + body + reader.notes + footers


def _levels(style: Element) -> dict[int, Level]:
    levels: dict[int, Level] = {}
    for rule in style:
        level, kind = min(int(rule.get("level", 1)), 9), rule.get("num-format", "")
        shown = range(max(1, level - int(rule.get("display-levels", 1)) + 1), level + 1) if kind else ()
        pattern = rule.get("num-prefix", "") + ".".join(f"%{one}" for one in shown) + rule.get("num-suffix", "")
        start = int(rule.get("start-value", 1))
        levels.setdefault(level - 1, Level(rule.get("bullet-char", pattern), _STYLES.get(kind[:1], "decimal"), start))
    return levels


class _Reader:
    def __init__(self, package: Package, *roots: Element) -> None:
        self._package = package
        self._styles = {style.get("name"): _levels(style) for root in roots for style in root.iter("list-style")}
        self._outline = next((_levels(style) for style in roots[0].iter("outline-style")), {})
        self._counters: dict[str | None, Counter] = defaultdict(Counter)  # by a list's style, and by its id
        self._headings = Counter()
        self.notes: list[Item] = []

    def blocks(self, parent: Element) -> Iterator[Item]:
        for element in parent:
            yield from self._block(element)

    def _block(self, element: Element) -> Iterator[Item]:
        if element.tag == "h" and element.get("is-list-header") != "true":
            depth = int(element.get("outline-level", 1)) - 1
            yield from self._paragraph(element, self._headings.label(self._outline, depth))
        elif element.tag in ("p", "h"):
            yield from self._paragraph(element, "")
        elif element.tag == "list":
            style = element.get("style-name")
            continued = element.get("continue-list") or (style if element.get("continue-numbering") == "true" else "")
            counter = self._counters[continued] if continued else Counter()
            self._counters[style] = self._counters[element.get("id")] = counter
            yield from self._list(element, self._styles.get(style, {}), counter, 0)
        elif element.tag == "table":
            yield Table([self._row(row) for row in _rows(element)])
        elif element.tag == "image":
            if (name := element.get("href", "").removeprefix("./")) in self._package:  # else a link to elsewhere
                yield Picture(partial(self._package.read, name))
        elif element.tag not in _SKIPPED and not element.tag.endswith("-source"):
            yield from self.blocks(element)

    def _list(self, parent: Element, levels: dict[int, Level], counter: Counter, depth: int) -> Iterator[Item]:
        for item in parent:
            for index, element in enumerate(one for one in item if one.tag not in ("number", "soft-page-break")):
                if element.tag == "list":
                    yield from self._list(element, levels, counter, depth + 1)
                elif element.tag in ("p", "h") and item.tag == "list-item" and index == 0:
                    start = item.get("start-value")
                    yield from self._paragraph(element, counter.label(levels, depth, int(start) if start else None))
                else:
                    yield from self._block(element)

    def _row(self, row: Element) -> list[list[Item]]:
        cells: list[list[Item]] = []
        for cell in row:
            repeats = min(int(cell.get("number-columns-repeated", 1)), max(1, MAX_COLUMNS - len(cells)))
            content = list(self.blocks(cell))
            cells += [content] + [[item for item in content if isinstance(item, str)]] * (repeats - 1)
        return cells

    def _paragraph(self, element: Element, label: str) -> Iterator[Item]:
        floating: list[Item] = []
        text = "".join(self._inline(element, floating))
        yield from floating
        yield labelled(label, text)

    def _inline(self, parent: Element, floating: list[Item]) -> Iterator[str]:
        yield (parent.text or "").replace("\n", " ")
        for element in parent:
            if element.tag in _CHARACTERS:
                yield _CHARACTERS[element.tag]
            elif element.tag == "note":
                self.notes += [item for body in element.iterfind("note-body") for item in self.blocks(body)]
            elif element.tag in ("frame", "custom-shape", "g", "rect"):
                floating += self.blocks(element)
            elif element.tag not in _SKIPPED:
                yield from self._inline(element, floating)
            yield (element.tail or "").replace("\n", " ")


def _rows(parent: Element) -> Iterator[Element]:
    for child in parent:
        if child.tag == "table-row":
            yield child
        else:
            yield from _rows(child)
