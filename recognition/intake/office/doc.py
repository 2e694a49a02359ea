"""Word 97-2003, as Microsoft's [MS-DOC] describes it. Text extractors lose its tables and clause numbers."""

import os
import re
from collections import defaultdict
from itertools import accumulate, pairwise
from struct import unpack_from
from typing import BinaryIO

import olefile

from recognition.errors import DamagedFile, EncryptedFile, UnknownFormat
from recognition.intake.office import doc_tables as tables
from recognition.intake.office.flow import Builder, Item, Picture, distinct, labelled

_FIRST_WORD_97 = 0xC0
_ENCRYPTED, _SECOND_TABLE = 0x100, 0x200
# Property codes.
_IN_TABLE, _ROW_END, _LIST, _LIST_DEPTH = 0x2416, 0x2417, 0x460B, 0x260A
_DELETED, _HIDDEN, _PICTURE_AT = 0x0800, 0x083C, 0x6A03
# Marks in the text.
_FIELD_START, _FIELD_RESULT, _FIELD_END, _PICTURE, _SHAPE, _CELL_END = "\x13", "\x14", "\x15", "\x01", "\x08", "\x07"
_PARAGRAPH_ENDS = "\r\x0c" + _CELL_END
# The header of a JPEG or PNG record, up to the image itself.
_IMAGE_RECORD = re.compile(rb"[\x1d\x1e]\xf0(.{4})((?:.{16}){1,2}.)(?=\xff\xd8\xff|\x89PNG)", re.DOTALL)


def open_compound_file(stream: BinaryIO) -> olefile.OleFileIO:
    size = stream.seek(0, os.SEEK_END)
    stream.seek(0)
    header = stream.read(512)
    # olefile follows a looping chain of sectors for as long as the stated sizes allow.
    counts = (unpack_from("<I", header, at)[0] for at in (0x2C, 0x40, 0x48))
    if unpack_from("<HH", header, 0x1E) not in ((9, 6), (12, 6)) or max(counts) * 512 > size:
        raise DamagedFile
    file = olefile.OleFileIO(stream)
    if any(entry and entry.size > size for entry in file.direntries):
        raise DamagedFile
    if file.exists("EncryptedPackage"):  # a DOCX with a password
        raise EncryptedFile
    if not file.exists("WordDocument"):
        raise UnknownFormat("The file is from Microsoft Office, but is not a Word document. Save it as PDF.")
    return file


def parse(stream: BinaryIO) -> list[Item]:
    file = open_compound_file(stream)

    def read(name: str) -> bytes:
        data: bytes = file.openstream(name).read()
        if len(data) < file.get_size(name):
            raise DamagedFile
        return data

    main = read("WordDocument")
    version, flags = unpack_from("<H6xH", main, 2)
    if flags & _ENCRYPTED:
        raise EncryptedFile
    if version < _FIRST_WORD_97:
        raise UnknownFormat("The file is from Word 95 or older. Save it as DOCX.")
    table = read("1Table" if flags & _SECOND_TABLE else "0Table")
    return _Reader(tables.Streams(main, table, read("Data") if file.exists("Data") else b"")).read()


def _pictures(data: bytes, start: int, end: int) -> list[Item]:
    pictures: list[Item] = []
    while record := _IMAGE_RECORD.search(data, start, end):
        start = max(record.end(), record.start(2) + int.from_bytes(record[1], "little"))
        pictures.append(Picture(memoryview(data)[record.end() : start].tobytes))
    return pictures


class _Reader:
    def __init__(self, streams: tables.Streams) -> None:
        self._streams = streams
        self._text = tables.Text(streams)
        self._paragraphs, self._characters = tables.paragraph_runs(streams), tables.character_runs(streams)
        self._styles, self._lists = tables.styles(streams), tables.Lists(streams)
        self._boxes: dict[int, list[tuple[int, int]]] = defaultdict(list)  # by the position of their anchor

    def read(self) -> list[Item]:
        # The stories lie one after another in the text.
        bounds = pairwise(accumulate(unpack_from("<8I", self._streams.main, 0x4C), initial=0))
        body, footnotes, margins, _, _, endnotes, boxes, _ = bounds
        anchors = {record[:4]: at for at, _, record in self._streams.ranges(tables.SHAPES, 26)}
        for start, end, record in self._streams.ranges(tables.TEXT_BOXES, 22)[:-1]:
            if not unpack_from("<H", record, 8)[0]:  # else it was deleted
                self._boxes[anchors.get(record[14:18], -1)].append((boxes[0] + start, min(boxes[0] + end, boxes[1])))
        items = self._story(*body)
        items += [item for spans in list(self._boxes.values()) for span in spans for item in self._story(*span)]
        items += _pictures(self._streams.main, 0, len(self._streams.main))  # those that float over the text
        return items + self._story(*footnotes) + self._story(*endnotes) + distinct(self._story(*margins))

    def _story(self, start: int, end: int) -> list[Item]:
        builder = Builder()
        text: list[str] = []
        floating: list[Item] = []
        fields: list[bool] = []  # for each open field, whether this is its code rather than its result
        for position, offset, character in self._text.characters(start, end):
            properties = self._characters.at(offset)
            removed = properties.get(_DELETED, 0) & 1 or properties.get(_HIDDEN, 0) & 1
            if character == _FIELD_START:
                fields.append(True)
            elif character in (_FIELD_RESULT, _FIELD_END):
                fields[-1:] = [False] if character == _FIELD_RESULT else []
            elif character != _CELL_END and (removed or any(fields)):
                continue
            elif character == _SHAPE:
                floating += [item for span in self._boxes.pop(position, ()) for item in self._story(*span)]
            elif character == _PICTURE and (at := properties.get(_PICTURE_AT)) is not None:
                data = self._streams.data
                floating += _pictures(data, at, at + int.from_bytes(data[at : at + 4], "little"))
            elif character in _PARAGRAPH_ENDS:
                self._end_paragraph(builder, floating, "".join(text), offset, character)
                text, floating = [], []
            else:
                text.append("-" if character == "\x1e" else character)
        if text:
            builder.add("".join(text), in_table=False)
        return builder.finish()

    def _end_paragraph(self, builder: Builder, floating: list[Item], text: str, offset: int, mark: str) -> None:
        own = self._paragraphs.at(offset)
        properties = self._styles.get(own.get(tables.STYLE, 0), {}) | own
        if mark == _CELL_END and properties.get(_ROW_END):
            builder.end_row()
            return
        in_table = mark == _CELL_END or bool(properties.get(_IN_TABLE))
        # A page break within a paragraph is not a further item of its list.
        label = "" if mark == "\x0c" else self._lists.label(properties.get(_LIST, 0), properties.get(_LIST_DEPTH, 0))
        for item in (*floating, labelled(label, text)):
            builder.add(item, in_table)
        if mark == _CELL_END:
            builder.end_cell()
