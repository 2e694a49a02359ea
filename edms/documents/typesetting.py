"""A page's text as paragraphs and tables. It is built from the text, so an admin's corrections show in it."""

from dataclasses import dataclass, field

from edms.documents.highlighting import Marked, mark_words
from edms.documents.terms import QueryWord


@dataclass(frozen=True)
class Part:
    """A paragraph, or else a table."""

    paragraph: Marked | None = None
    rows: list[list[Marked]] = field(default_factory=list)


def typeset(text: str, words: list[QueryWord]) -> list[Part]:
    """A table's row is a line with tabs between its cells."""
    parts = []
    for block in text.replace("\r\n", "\n").split("\n\n"):
        lines = block.strip("\n").split("\n")
        if any("\t" in line for line in lines):
            parts.append(Part(rows=[[mark_words(cell, words) for cell in line.split("\t")] for line in lines]))
        elif block.strip():
            parts.append(Part(mark_words("\n".join(lines), words)))
    return parts
