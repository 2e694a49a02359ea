"""The text of a digital page: words with boxes, in lines and paragraphs, in the order that it was written."""

import ctypes
import math
import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby, pairwise, product
from statistics import mode
from typing import NamedTuple

import pypdfium2 as pdfium
import pypdfium2.raw as raw

from recognition.intake.pdf import tables
from recognition.intake.pdf.contents import Contents
from recognition.intake.pdf.geometry import box_of, to_frame
from recognition.intake.source import Size
from recognition.intake.text import clean
from recognition.result import Block, Box, Cell, Line, Word

_LINE_END_HYPHENS = "\x02\ufffe\xad"  # how PDFium reports a hyphen that ends a line
# Cyrillic as an English OCR sees it: «IIOCTAHOBJIEHIIE», «pa6oTHHKa».
_LOOK_ALIKE = re.compile(r"[a-z][A-Z]|[A-Za-z][0-9,;:<>)(|][a-z]|[A-Z]{2}[a-z]{2}|JI|II[A-HJ-Z]")
_LIST_MARKER = re.compile(r"(\d{1,2}\.)+\d{0,2}|\d{1,2}\)|[a-zа-я]\)|[•●▪■·\-–—]")


class _Placed(NamedTuple):
    word: Word
    turn: int  # clockwise degrees that set it upright
    upright: Box  # its box once so turned


def read_layer(page: pdfium.PdfPage, contents: Contents, size: Size) -> tuple[list[Block], int] | None:
    """The page's paragraphs and the rotation that sets them upright, or None if the layer is garbage."""
    # PDFium orders text by where it shows, which goes wrong unless the text is upright.
    shown = page.get_rotation()
    page.set_rotation(upright := _usual_turn(contents))
    layer = page.get_textpage()
    page.set_rotation(shown)
    try:
        codes = (raw.FPDFText_GetUnicode(layer, index) for index in range(layer.count_chars()))
        text = "".join(chr(code) if 0 < code < 0x110000 else "\ufffd" for code in codes)
        if is_garbage(text):
            return None
        words = list(_words(page, layer, text, size))
    finally:
        layer.close()
    if not words:
        return None
    rotation = (upright - shown) % 360
    matrix = to_frame(page, size)
    strokes = [_turned(box_of(rule, matrix, size), rotation) for rule in tables.rules(contents.paths)]
    gap = tables.THICKNESS * max(size) / max(page.get_size())
    places = tables.place([_turned(word.word.box, rotation) for word in words], strokes, size, gap)
    return list(_blocks(words, *places)), rotation


def is_garbage(text: str) -> bool:
    """Whether a layer says something else than the page shows."""
    tokens = text.split()
    characters = sum(map(len, tokens))
    # Fonts with no usable map to Unicode. A lone private character is a bullet from a symbol font.
    unmapped = re.findall(r"[\x00\x01\x03-\x08\x0e-\x1f\x80-\x9f\ufffd]|[\ue000-\uf8ff]{2}", text)
    if len(unmapped) > 0.05 * characters:
        return True
    words = [word for token in tokens if len(word := token.strip("\"'«»“”()[].,;:!?")) >= 3]
    words = [word for word in words if re.search(r"[^\W\d_]", word) and not re.search(r"@|://|^www\.", word)]
    # Windows-1251 shown as Latin-1 («Ïðèêàç»), and glyph numbers shown as letters («ɉɪɢɤɚɡ»).
    recoded = sum(bool(re.search(r"[\xc0-\u02ff]{3}", word)) for word in words)
    look_alikes = sum(bool(_LOOK_ALIKE.search(word)) for word in words)
    return recoded > 0.1 * len(words) or look_alikes > max(2, 0.3 * len(words))


def _usual_turn(contents: Contents) -> int:
    """The /Rotate at which most of the page's text is upright."""
    sample = contents.visible_text[:: len(contents.visible_text) // 50 + 1]
    matrices = (text.item.get_matrix().multiply(text.matrix) for text in sample)
    return mode(round(math.degrees(math.atan2(matrix.b, matrix.a)) / 90) * 90 % 360 for matrix in matrices)


def _words(page: pdfium.PdfPage, layer: pdfium.PdfTextPage, text: str, size: Size) -> Iterator[_Placed]:
    matrix, page_turn, rect = to_frame(page, size), page.get_rotation(), raw.FS_RECTF()
    for match in re.finditer(rf"[^\s{_LINE_END_HYPHENS}]+[{_LINE_END_HYPHENS}]?", text):
        boxes = []
        for index in (match.start(), match.end() - 1):
            raw.FPDFText_GetLooseCharBox(layer, index, ctypes.byref(rect))
            boxes.append(box_of((rect.left, rect.bottom, rect.right, rect.top), matrix, size))
        box = Box.around(boxes)
        word = clean(re.sub(f"[{_LINE_END_HYPHENS}]", "-", match[0]))
        word = re.sub("[\ufb00-\ufb06]", lambda ligature: unicodedata.normalize("NFKC", ligature[0]), word)
        if word and box.right > box.left and box.bottom > box.top:  # else it lies off the page
            angle = math.degrees(raw.FPDFText_GetCharAngle(layer, match.start()))
            turn = -(round(angle / 90) * 90 + page_turn) % 360
            yield _Placed(Word(word, box), turn, _turned(box, turn))


def _blocks(words: list[_Placed], cells: list[Cell | None], sizes: list[tables.Table]) -> Iterator[Block]:
    by_cell = defaultdict(list)
    for word, cell in zip(words, cells, strict=True):
        by_cell[cell].append(word)
    numbers: dict[int, int] = {}
    for table, run in groupby(zip(words, cells, strict=True), lambda pair: pair[1] and pair[1].table):
        if table is None:
            yield from map(_block, _paragraphs(_lines([word for word, _ in run])))
        elif table not in numbers:
            numbers[table] = len(numbers)
            for row, column in product(*map(range, sizes[table])):
                inside = by_cell[Cell(table, row, column)]
                yield replace(_block(_lines(inside) if inside else []), cell=Cell(numbers[table], row, column))


def _turned(box: Box, turn: int) -> Box:
    for _ in range(turn // 90):
        box = Box(-box.bottom, box.left, -box.top, box.right)
    return box


def _lines(words: list[_Placed]) -> list[list[_Placed]]:
    lines = [[words[0]]]
    for word in words[1:]:
        last = lines[-1][-1]
        before, box = last.upright, word.upright
        shared = min(before.bottom, box.bottom) - max(before.top, box.top)
        height = min(before.bottom - before.top, box.bottom - box.top)
        if word.turn == last.turn and shared > height / 2 and box.left > before.left:
            lines[-1].append(word)
        else:
            lines.append([word])
    return lines


def _paragraphs(lines: list[list[_Placed]]) -> list[list[list[_Placed]]]:
    boxes = [Box.around(word.upright for word in line) for line in lines]
    paragraphs = [[lines[0]]]
    for index in range(1, len(lines)):
        before, box, first = boxes[index - 1], boxes[index], lines[index][0]
        height = min(before.bottom - before.top, box.bottom - box.top)
        below = 0 < box.top - before.top < 2.2 * height and box.left < before.right and before.left < box.right
        ending = lines[index - 1][-1].word.text
        # A line that left room for the next word was ended on purpose.
        margin = max(other.right for other in boxes[max(0, index - 2) : index + 2])
        had_room = margin - before.right > first.upright.right - first.upright.left + height
        if first.word.text[0].islower() and not _LIST_MARKER.fullmatch(first.word.text):
            starts = had_room and ending[-1] in ":;"
        else:
            indented = box.left - before.left > height
            starts = had_room or (ending[-1] in ".:;" and (indented or bool(_LIST_MARKER.fullmatch(first.word.text))))
        if below and not starts and first.turn == lines[index - 1][0].turn:
            paragraphs[-1].append(lines[index])
        else:
            paragraphs.append([lines[index]])
    return paragraphs


def _block(placed: list[list[_Placed]]) -> Block:
    lines = [[one.word for one in line] for line in placed]
    for line, following in pairwise(lines):
        last, rest = line[-1], following[0]
        if len(last.text) > 1 and last.text.endswith("-"):
            line[-1] = replace(last, continues=True)
            if _is_compound(last.text[:-1], rest.text):
                # Joining drops the hyphen, so it is repeated on the next line, as Russian typesetters do.
                following[0] = replace(rest, text="-" + rest.text)
    return Block(tuple(Line(tuple(line)) for line in lines))


def _is_compound(before: str, after: str) -> bool:
    """Whether a hyphen at a line's end is the word's own, as in «научно-технический» or «152-ФЗ»."""
    head, tail = re.search(r"[^\W\d_]+$", before), re.match(r"[^\W\d_]+", after)
    if not (head and tail) or (tail[0][0].isupper() and not head[0].isupper()):
        return True
    from recognition.correction.dictionary import is_word

    return not is_word(head[0] + tail[0]) and (is_word(tail[0]) or is_word(head[0]))
