"""A page's text as pieces, one for each word that the machine read. A piece ends in the white space after it.

Joined, the pieces are the text. So any edit, be it of a letter or of whole paragraphs, is a change of some pieces.
"""

import re
from bisect import bisect_left
from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import accumulate, count, pairwise

from rapidfuzz.distance import Indel, Levenshtein

from recognition.result import Block, Box, Line, Page, Word

_TOKEN = re.compile(r"\S+\s*")


def words_of(page: Page) -> list[Word]:
    """A page with no words has one empty one, to hold what an admin types."""
    return list(page.words) or [Word("")]


def pieces_of(page: Page) -> list[str]:
    text, starts, end = page.text, [], 0
    for word in words_of(page):
        spelled = (word.text.removesuffix("-") if word.continues else word.text).strip()
        starts.append(max(text.find(spelled, end), end))
        end = starts[-1] + len(spelled)
    return [text[start:stop] for start, stop in pairwise([0, *starts[1:], len(text)])]


def gap(piece: str) -> str:
    return piece[len(piece.rstrip()) :]


def is_broken(piece: str) -> bool:
    """Whether its word goes on in the next piece, if there is one."""
    return bool(piece) and not gap(piece)


def _cut_by_letters(old: Sequence[str], typed: str) -> list[str]:
    """Shares `typed` out among the pieces, cutting inside a word only where the reading had it broken."""
    before = "".join(old)
    moved = [len(typed)] * (len(before) + 1)
    for step in Levenshtein.opcodes(before, typed):
        for index in range(step.src_start, step.src_end):
            moved[index] = min(step.dest_start + index - step.src_start, step.dest_end)
    starts = [*(token.start() for token in _TOKEN.finditer(typed)), len(typed)]
    cuts = [0]
    for piece, end in zip(old[:-1], accumulate(map(len, old)), strict=False):
        cut = moved[end]
        if not is_broken(piece) or typed[cut : cut + 1].isspace():
            after = bisect_left(starts, cut)
            cut = min(starts[after], starts[max(after - 1, 0)], key=lambda start: abs(start - moved[end]))
        cuts.append(max(cut, cuts[-1]))
    return [typed[start:stop] for start, stop in pairwise([*cuts, len(typed)])]


def cut_like(old: Sequence[str], typed: str) -> list[str]:
    """`typed`, cut into as many pieces as `old`, each in the place of the one that it stands for."""
    tokens: list[str] = _TOKEN.findall(typed)
    same = Indel.opcodes([piece.strip() for piece in old], [token.strip() for token in tokens]).as_matching_blocks()
    new: list[str] = []
    lead, taken = typed[: len(typed) - len(typed.lstrip())], 0
    for block in same:
        between = "".join(tokens[taken : block.b])
        if block.a > len(new):
            new += _cut_by_letters(old[len(new) : block.a], between)
        elif new:
            new[-1] += between
        else:
            lead += between
        taken = block.b + block.size
        new += tokens[block.b : taken]
    return [lead + new[0], *new[1:]]


def map_words(page: Page, change: Callable[[int, Word], Word]) -> Page:
    """The page with each word changed, and without those that became empty."""
    positions = count()

    def changed(line: Line) -> Line:
        return Line(tuple(new for word in line.words if (new := change(next(positions), word)).text))

    blocks = (replace(old, lines=tuple(line for line in map(changed, old.lines) if line.words)) for old in page.blocks)
    return replace(page, blocks=tuple(blocks))


def as_printed(word: Word, piece: str) -> str:
    """A piece as it stands in its line, with the hyphen that breaks it."""
    return " ".join(piece.split()) + ("-" if word.continues and is_broken(piece) else "")


def with_pieces(page: Page, pieces: Sequence[str]) -> Page:
    """The page with its words corrected, each still in its box."""
    if any(page.words):
        return map_words(page, lambda position, word: replace(word, text=as_printed(word, pieces[position])))
    rows = [row for row in pieces[0].splitlines() if row.strip()]
    pitch = page.height // max(len(rows), 40)
    words = (Word(" ".join(row.split()), Box(0, i * pitch, page.width, (i + 1) * pitch)) for i, row in enumerate(rows))
    return replace(page, blocks=tuple(Block((Line((word,)),)) for word in words), rotation=0, skew=0.0)


def upright(box: Box, page: Page) -> Box:
    """Where a box lies once the page's image is turned the right way up."""
    width, height = page.width, page.height
    for _ in range(page.rotation // 90):
        box, width, height = Box(height - box.bottom, box.left, height - box.top, box.right), height, width
    return box


def coincide(one: Box, other: Box) -> bool:
    """Whether most of the smaller box lies in the larger."""
    across = min(one.right, other.right) - max(one.left, other.left)
    down = min(one.bottom, other.bottom) - max(one.top, other.top)
    if across <= 0 or down <= 0:
        return False
    return 2 * across * down > min((box.right - box.left) * (box.bottom - box.top) for box in (one, other))
