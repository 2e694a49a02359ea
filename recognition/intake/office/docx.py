"""Word's DOCX, read from its XML: python-docx sees neither text boxes, list numbers nor footnotes."""

from collections import defaultdict
from collections.abc import Container, Iterator
from functools import partial
from typing import BinaryIO
from xml.etree.ElementTree import Element

from recognition.intake.office.flow import MAX_COLUMNS, Item, Picture, Table, distinct, labelled
from recognition.intake.office.numbering import Counter, Level
from recognition.intake.office.package import Package

_CHARACTERS = {"tab": " ", "ptab": " ", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
# Tracked deletions, settings, and the second copy of a drawing that is kept for old versions of Word.
_SKIPPED = {"del", "moveFrom", "pPr", "rPr", "sdtPr", "Fallback"}
_STYLES = {
    "decimalZero": "zero",
    "lowerLetter": "latin",
    "upperLetter": "LATIN",
    "russianLower": "russian",
    "russianUpper": "RUSSIAN",
    "lowerRoman": "roman",
    "upperRoman": "ROMAN",
    "none": "none",
}


def parse(stream: BinaryIO) -> list[Item]:
    package = Package(stream)
    main = dict(package.relations("").values()).get("officeDocument", "word/document.xml")
    related = {key: link for key, link in package.relations(main).items() if link[1] in package}
    roots = {kind: package.xml(name) for kind, name in related.values() if kind in ("numbering", "styles")}
    lists = _Lists(roots.get("numbering", Element("")), roots.get("styles", Element("")))

    def read(keys: Container[str | None], *kinds: str) -> list[Item]:
        names = dict.fromkeys(name for key, (kind, name) in related.items() if key in keys and kind in kinds)
        return [item for name in names for item in _Part(package, name, lists).blocks(package.xml(name))]

    document = package.xml(main)
    # Only the first section's header is a letterhead, to stand before the text.
    letterhead = {link.get("id") for link in next(document.iter("sectPr"), ())}
    body = list(_Part(package, main, lists).blocks(document))
    notes, margins = read(related, "footnotes", "endnotes"), read(related.keys() - letterhead, "header")
    return distinct(read(letterhead, "header")) + body + notes + distinct(margins + read(related, "footer"))


def _value(element: Element | None, path: str) -> str | None:
    found = None if element is None else element.find(path)
    return None if found is None else found.get("val", "1")


def _number(element: Element | None, path: str, default: int) -> int:
    value = _value(element, path) or ""
    return int(value) if value.isdecimal() else default


def _is_on(element: Element, path: str) -> bool:
    return _value(element, path) in ("1", "true", "on")


class _Lists:
    def __init__(self, numbering: Element, styles: Element) -> None:
        self._styles = {style.get("styleId"): style for style in styles.iter("style")}
        self._definitions = {one.get("abstractNumId"): one for one in numbering.iter("abstractNum")}
        self._lists = {one.get("numId"): one for one in numbering.iter("num")}
        self._counters: dict[Element, Counter] = defaultdict(Counter)
        self._begun: set[tuple[str | None, int]] = set()

    def label(self, paragraph: Element) -> str:
        style = _value(paragraph, "pPr/pStyle")
        chain = [paragraph, *self._ancestry(style)]
        list_id, depth_text = (
            next(filter(None, (_value(one, f"pPr/numPr/{name}") for one in chain)), None) for name in ("numId", "ilvl")
        )
        definition = self._definition(list_id)
        if definition is None:
            return ""
        instance = self._lists[list_id]
        rules = {int(rule.get("ilvl", 0)): rule for rule in (*definition.iter("lvl"), *instance.iter("lvl"))}
        by_style = (depth for depth, rule in rules.items() if style and _value(rule, "pStyle") == style)
        depth = int(depth_text) if depth_text else next(by_style, 0)
        levels = {index: _level(rule) for index, rule in rules.items()}
        # Lists with one definition count on from each other, unless one says where it starts.
        restart = None
        if (list_id, depth) not in self._begun:
            self._begun.add((list_id, depth))
            start = _value(instance, f"lvlOverride[@ilvl='{depth}']/startOverride")
            restart = int(start) if start else None
        return self._counters[definition].label(levels, depth, restart)

    def _definition(self, list_id: str | None) -> Element | None:
        definition = self._definitions.get(_value(self._lists.get(list_id), "abstractNumId"))
        if link := _value(definition, "numStyleLink"):
            return next((one for one in self._definitions.values() if _value(one, "styleLink") == link), None)
        return definition

    def _ancestry(self, name: str | None) -> list[Element]:
        styles: list[Element] = []
        while name and (style := self._styles.get(name)) is not None and style not in styles:
            styles.append(style)
            name = _value(style, "basedOn")
        return styles


def _level(rule: Element) -> Level:
    kind, pattern = _value(rule, ".//numFmt") or "", _value(rule, "lvlText") or ""
    if kind == "bullet" and pattern == "o":
        pattern = "•"
    return Level(pattern, _STYLES.get(kind, "decimal"), _number(rule, "start", 0), _is_on(rule, "isLgl"))


class _Part:
    def __init__(self, package: Package, name: str, lists: _Lists) -> None:
        self._package, self._lists = package, lists
        self._relations = {key: link for key, link in package.relations(name).items() if link[1] in package}

    def blocks(self, parent: Element) -> Iterator[Item]:
        for element in _children(parent, "p", "tbl"):
            if element.tag == "tbl":
                rows = (row for row in _children(element, "tr") if row.find("trPr/del") is None)
                yield Table([self._row(row) for row in rows])
                continue
            floating: list[Item] = []
            text = "".join(self._inline(element, floating))
            yield from floating
            if text.strip() or element.find("pPr/rPr/del") is None:
                yield labelled(self._lists.label(element), text)

    def _row(self, row: Element) -> list[list[Item]]:
        cells: list[list[Item]] = [[] for _ in range(min(_number(row, "trPr/gridBefore", 0), MAX_COLUMNS))]
        for cell in _children(row, "tc"):
            cells.append(list(self.blocks(cell)))
            cells += [[] for _ in range(1, min(_number(cell, "tcPr/gridSpan", 1), MAX_COLUMNS))]
        return cells

    def _inline(self, parent: Element, floating: list[Item]) -> Iterator[str]:
        """A paragraph's text. The text boxes and pictures anchored in it go to `floating`."""
        for element in parent:
            if element.tag == "t":
                yield element.text or ""
            elif element.tag in _CHARACTERS:
                yield _CHARACTERS[element.tag]
            elif element.tag == "sym":
                yield chr(int(element.get("char", "20"), 16))
            elif element.tag == "txbxContent":
                floating += self.blocks(element)
            elif element.tag in ("blip", "imagedata"):
                if link := self._relations.get(element.get("embed") or element.get("id") or ""):
                    floating.append(Picture(partial(self._package.read, link[1])))
            elif element.tag not in _SKIPPED and not (element.tag == "r" and _is_on(element, "rPr/vanish")):
                yield from self._inline(element, floating)


def _children(parent: Element, *tags: str) -> Iterator[Element]:
    """Looks through wrappers, such as content controls and tracked insertions."""
    for child in parent:
        if child.tag in tags:
            yield child
        elif child.tag not in _SKIPPED:
            yield from _children(child, *tags)
