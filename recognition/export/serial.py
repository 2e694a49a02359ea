"""Pages as JSON: a compact form to store, and a plain one for other programs."""

import json
from typing import Any

from recognition.result import Block, Box, Cell, Document, Line, Page, Word

VERSION = 1
# A stored word is a list of its fields in this order, less the trailing ones that have these values.
_WORD_DEFAULTS: list[Any] = [None, [0, 0, 0, 0], 1.0, [], None, False]


def page_to_dict(page: Page) -> dict[str, Any]:
    """Everything about a page, in JSON's types. Every later release will open it."""
    return {"version": VERSION, **_facts(page), "blocks": [_pack_block(block) for block in page.blocks]}


def page_from_dict(data: dict[str, Any]) -> Page:
    if data.get("version") != VERSION:
        raise ValueError(f"The page is stored in version {data.get('version')!r}; this release reads {VERSION}.")
    return Page(
        number=data["number"],
        blocks=tuple(_unpack_block(block) for block in data["blocks"]),
        width=data["width"],
        height=data["height"],
        source=data["source"],
        rotation=data["rotation"],
        skew=data["skew"],
        problem=data["problem"],
    )


def to_json(document: Document, title: str = "") -> str:
    """One line of JSON with every field named, and the text at each level."""
    pages = [
        {
            **_facts(page),
            "confidence": round(float(page.confidence), 4),
            "doubtful": bool(page.doubtful),
            "text": page.text,
            "blocks": [_describe_block(block) for block in page.blocks],
        }
        for page in document.pages
    ]
    return json.dumps({"version": VERSION, "title": title, "text": document.text, "pages": pages}, ensure_ascii=False)


def _facts(page: Page) -> dict[str, Any]:
    return {
        "number": page.number,
        "width": int(page.width),
        "height": int(page.height),
        "source": page.source,
        "rotation": int(page.rotation),
        "skew": float(page.skew),
        "problem": page.problem,
    }


def _integers(values: Box | Cell) -> list[int]:
    return [int(value) for value in values]  # NumPy's are not JSON's


def _pack_block(block: Block) -> dict[str, Any]:
    lines = [[_pack_word(word) for word in line.words] for line in block.lines]
    return {"lines": lines, "cell": _integers(block.cell)} if block.cell else {"lines": lines}


def _pack_word(word: Word) -> list[Any]:
    fields = [word.text, _integers(word.box), float(word.confidence), list(word.alternatives)]
    fields += [word.uncorrected, bool(word.continues)]
    while fields[-1] == _WORD_DEFAULTS[len(fields) - 1]:
        fields.pop()
    return fields


def _unpack_block(data: dict[str, Any]) -> Block:
    lines = tuple(Line(tuple(map(_unpack_word, line))) for line in data["lines"])
    return Block(lines, Cell(*data["cell"]) if "cell" in data else None)


def _unpack_word(fields: list[Any]) -> Word:
    text, box, confidence, alternatives, uncorrected, continues = fields + _WORD_DEFAULTS[len(fields) :]
    return Word(text, Box(*box), confidence, tuple(alternatives), uncorrected, continues)


def _describe_block(block: Block) -> dict[str, Any]:
    return {
        "text": block.text,
        "box": _integers(block.box),
        "cell": block.cell and dict(zip(Cell._fields, _integers(block.cell), strict=True)),
        "lines": [
            {"text": line.text, "box": _integers(line.box), "words": [_describe_word(word) for word in line.words]}
            for line in block.lines
        ],
    }


def _describe_word(word: Word) -> dict[str, Any]:
    return {
        "text": word.text,
        "box": _integers(word.box),
        "confidence": round(float(word.confidence), 4),
        "alternatives": list(word.alternatives),
        "uncorrected": word.uncorrected,
        "continues": bool(word.continues),
    }
