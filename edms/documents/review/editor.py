"""A page's words as the editor and the API show them."""

import re
from dataclasses import dataclass

from edms.documents.models.page import Correction, Page
from edms.documents.review.carrying import corrected_pieces, corrections_of
from edms.documents.review.pieces import cut_like, gap, upright, words_of
from recognition import export
from recognition.result import Box


@dataclass(frozen=True)
class ShownWord:
    position: int
    text: str
    gap: str
    box: Box  # on the upright image
    doubtful: bool
    alternatives: list[str]
    second_opinion: str
    correction: Correction | None


def shown_words(page: Page) -> list[ShownWord]:
    reading, corrections = export.page_from_dict(page.layout), corrections_of(page)
    shown = []
    for at, (word, piece) in enumerate(zip(words_of(reading), corrected_pieces(reading, corrections), strict=True)):
        second_opinion = page.disputed.get(str(at), "")
        others = [word.text, second_opinion, *word.alternatives, word.uncorrected]
        others = [text.removesuffix("-") if word.continues else text for text in others if text]
        shown.append(
            ShownWord(
                position=at,
                text=piece.rstrip(),
                gap=gap(piece),
                box=upright(word.box, reading),
                doubtful=(word.doubtful or bool(second_opinion)) and at not in corrections,
                alternatives=[text for text in dict.fromkeys(others) if text and text != piece.strip()],
                second_opinion=second_opinion,
                correction=corrections.get(at),
            )
        )
    return shown


def differences(before: str, after: str) -> list[tuple[str, str]]:
    """Both texts, word against word."""
    old = re.findall(r"\S+\s*", before) or [""]
    return list(zip(old, cut_like(old, after), strict=True))
