"""What changed between two texts, word by word."""

import re
from collections.abc import Iterator
from difflib import SequenceMatcher
from itertools import chain, groupby
from typing import Literal, NamedTuple

from rapidfuzz.distance import Indel

Kind = Literal["same", "removed", "added", "skipped"]
# A word, with the space after it. Space is never compared: a new scan breaks its lines differently.
TOKEN = re.compile(r"\S+\s*")
LARGEST_TABLE = 400_000_000  # words × words, a bit each; a larger rewritten stretch shows as replaced whole
CONTEXT_WORDS = 25


class Piece(NamedTuple):
    kind: Kind
    text: str


def sentences(text: str) -> list[list[str]]:
    found: list[list[str]] = [[]]
    for token in TOKEN.findall(text):
        found[-1].append(token)
        if token.rstrip()[-1] in ".;:!?":
            found.append([])
    return found


def bare(tokens: list[str]) -> tuple[str, ...]:
    return tuple(token.rstrip() for token in tokens)


def compare_words(old: list[str], new: list[str]) -> Iterator[Piece]:
    if len(old) * len(new) > LARGEST_TABLE:
        yield from (Piece("removed", "".join(old)), Piece("added", "".join(new)))
        return
    for is_same, steps in groupby(Indel.opcodes(bare(old), bare(new)), lambda step: step.tag == "equal"):
        run = list(steps)
        added = "".join(new[run[0].dest_start : run[-1].dest_end])
        if is_same:
            yield Piece("same", added)
            continue
        removed = "".join(old[run[0].src_start : run[-1].src_end])
        # A replacement stays on the line of what it replaces.
        yield Piece("removed", f"{removed.rstrip()} " if removed and added else removed)
        yield Piece("added", added)


def difference(old: str, new: str) -> list[Piece]:
    """Sentences are matched first, which keeps long texts quick; then the words of those that differ."""
    before, after = sentences(old), sentences(new)
    matcher = SequenceMatcher(None, list(map(bare, before)), list(map(bare, after)))
    pieces = [
        piece
        for tag, old_start, old_end, new_start, new_end in matcher.get_opcodes()
        for added in [list(chain.from_iterable(after[new_start:new_end]))]
        for piece in (
            [Piece("same", "".join(added))]
            if tag == "equal"
            else compare_words(list(chain.from_iterable(before[old_start:old_end])), added)
        )
        if piece.text
    ]
    runs = groupby(pieces, lambda piece: piece.kind)
    return [Piece(kind, "".join(piece.text for piece in run)) for kind, run in runs]


def abridged(pieces: list[Piece]) -> Iterator[Piece]:
    """The changes, with a few words on either side."""
    for place, piece in enumerate(pieces):
        words = TOKEN.findall(piece.text)
        if piece.kind != "same" or len(words) <= 3 * CONTEXT_WORDS:
            yield piece
            continue
        if place > 0:
            yield Piece("same", "".join(words[:CONTEXT_WORDS]).rstrip())
        yield Piece("skipped", "")
        if place < len(pieces) - 1:
            yield Piece("same", "".join(words[-CONTEXT_WORDS:]))


def count_words(pieces: list[Piece], kind: Kind) -> int:
    return sum(len(piece.text.split()) for piece in pieces if piece.kind == kind)
