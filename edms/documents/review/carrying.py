"""Finds a page's corrections their places in a newer reading, by where their words lie on the image.

The stored corrections stay with the reading that they were made on, so a bad reading in between spoils nothing.
"""

from itertools import groupby

from rapidfuzz import fuzz

from edms.documents.models.page import Correction, Page
from edms.documents.review.pieces import coincide, cut_like, gap, pieces_of, words_of
from recognition import export, result

_RETYPED_BELOW = 60  # per cent of likeness between the reading and its correction
_SAME_TEXT_FROM = 75
_TELLING_LENGTH = 8  # shorter text is found in a correction by chance

Placed = dict[int, tuple[str, Correction]]  # a position: its piece, and the correction that gave it


def corrections_of(page: Page) -> dict[int, Correction]:
    """By position in the page's present reading."""
    stored = {row.position: row for row in page.corrections.select_related("made_by")}
    if not stored or page.corrected_layout is None:
        return stored
    old, new = export.page_from_dict(page.corrected_layout), export.page_from_dict(page.layout)
    read = pieces_of(new)
    return {
        at: Correction(page=page, position=at, read=read[at], text=text, made_by=row.made_by, made_at=row.made_at)
        for at, (text, row) in sorted(_carry(old, new, stored).items())
    }


def corrected_pieces(reading: result.Page, corrections: dict[int, Correction]) -> list[str]:
    return [corrections[at].text if at in corrections else piece for at, piece in enumerate(pieces_of(reading))]


def _carry(old: result.Page, new: result.Page, stored: dict[int, Correction]) -> Placed:
    was, now, right = pieces_of(old), pieces_of(new), corrected_pieces(old, stored)
    if fuzz.ratio("".join(was), "".join(right)) < _RETYPED_BELOW:
        # The old boxes say nothing about a page that was typed afresh, so its text stands whole.
        latest = max(stored.values(), key=lambda row: row.made_at)
        return {at: (piece, latest) for at, piece in enumerate(cut_like(now, "".join(right)))}
    placed: Placed = {}
    groups = _same_places(words_of(old), words_of(new))
    for olds, news in groups:
        if news and (row := next((stored[at] for at in olds if at in stored), None)):
            text = "".join(right[at] for at in olds)
            if text.strip() and gap(text) == gap(was[olds[-1]]):
                text = text.rstrip() + gap(now[news[-1]])
            cut = cut_like([now[at] for at in news], text)
            placed |= {at: (piece, row) for at, piece in zip(news, cut, strict=True)}
    last = 0
    for olds, news in groups:
        if news:
            last = news[-1]
        elif (row := stored.get(olds[0])) and row.text.strip():  # the new reading missed this word
            before = placed[last][0] if last in placed else now[last]
            placed[last] = f"{before.rstrip()} {row.text.strip()}{gap(before)}".lstrip(), row
    found_before = {at for _, news in groups for at in news}
    return _without_repeats(new, now, found_before, placed) | placed


def _same_places(old: list[result.Word], new: list[result.Word]) -> list[tuple[list[int], list[int]]]:
    """Runs of old words, each with the new words that cover the same ink: a reading may split or join words."""
    groups: list[tuple[list[int], list[int]]] = []
    taken: set[int] = set()
    for position, word in enumerate(old):
        covering = {at for at, other in enumerate(new) if coincide(word.box, other.box)}
        if not (groups and covering.intersection(groups[-1][1])):
            groups.append(([], []))
        groups[-1][0].append(position)
        groups[-1][1].extend(sorted(covering - taken))
        taken |= covering
    return groups


def _without_repeats(new: result.Page, now: list[str], found_before: set[int], placed: Placed) -> Placed:
    """Blanks the words that an admin had typed in and the machine has now found too."""
    typed = {at: (text, row) for at, (text, row) in placed.items() if len(text.split()) > 1}
    lines = [number for number, line in enumerate(x for block in new.blocks for x in block.lines) for _ in line.words]
    blanked: Placed = {}
    for (known, _), positions in groupby(range(len(lines)), lambda at: (at in found_before, lines[at])):
        run = list(positions)
        found = "".join(now[at] for at in run).strip()
        for at, (text, row) in () if known else typed.items():
            plausible = len(found) >= _TELLING_LENGTH or at in (run[0] - 1, run[-1] + 1)
            if plausible and len(found) < len(text) and fuzz.partial_ratio(found, text) >= _SAME_TEXT_FROM:
                blanked |= dict.fromkeys(run, ("", row))
    return blanked
