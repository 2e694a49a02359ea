"""Turns a passage's tokens into a block of finished words."""

import re
from collections.abc import Callable

import numpy as np

from recognition.correction import scripts
from recognition.correction.dictionary import is_word
from recognition.correction.plausibility import Context
from recognition.correction.spelling import Choice, choose
from recognition.result import DOUBTFUL_BELOW, Block, Box, Line, Word
from recognition.segmentation.layout import Passage
from recognition.segmentation.words import Token
from recognition.settings import Settings

_INITIALS = re.compile(r"[А-ЯІЄЇA-Z]\.[А-ЯІЄЇA-Z]\.")
_BROKEN = re.compile(r"[^\W\d]-$")


def _keeps_hyphen(head: str, tail: str) -> bool:
    """Whether a hyphen at a line's end belongs to the word, as in «научно-технический»."""
    head, tail = scripts.LETTERS.findall(head)[-1], scripts.LETTERS.findall(tail)[0]
    if is_word(head + tail):
        return False
    return (tail[0].isupper() and not head.isupper()) or (
        is_word(tail) and len(tail) > 3 and (is_word(head) or head[-1] in "оО")
    )


def _edges(token: Token, parts: list[str]) -> list[float]:
    """The x where each part of a token with spaces in it begins, and where the last ends."""
    if len(parts) == 1:
        return [token.left, token.right]
    ends = np.cumsum([0, *(len(part) + 1 for part in parts)])
    return list(token.left + (token.right - token.left) * ends / ends[-1])


def finish(
    passage: Passage,
    language: str,
    own_words: frozenset[str],
    settings: Settings,
    locate: Callable[[Token, float, float], Box],
) -> Block:
    tokens = [token for line in passage.lines for token in line]
    texts = [token.text for token in tokens]
    latin = scripts.latin_surroundings(texts, language)
    line_ends = set(np.cumsum([len(line) for line in passage.lines]).tolist())
    broken = [
        index + 1 in line_ends and bool(_BROKEN.search(text)) and "".join(texts[index + 1 : index + 2])[:1].isalpha()
        for index, text in enumerate(texts)
    ]
    lines: list[Line] = []
    words: list[Word] = []
    choice = Choice("", 0)
    for index, token in enumerate(tokens):
        if settings.correct:
            before = choice.text[:-1] if index and broken[index - 1] and choice.text.endswith("-") else ""
            after = texts[index + 1] if broken[index] else ""
            name = token.text[0].isupper() and any(map(_INITIALS.search, texts[max(index - 1, 0) : index + 2]))
            context = Context(language, latin[index], own_words)
            if before and context.knows(before) and context.knows(token.text):
                before = ""
            if after and context.knows(token.text) and context.knows(after):
                after = ""
            choice = choose(token, context, settings.correct_below, before, after, name)
        else:
            choice = Choice(token.text, token.confidence)
        read, text, *others = (
            scripts.spell(text, latin[index], language) for text in (token.text, choice.text, *choice.alternatives)
        )
        parts = text.split()
        edges = _edges(token, parts)
        continues = broken[index] and bool(_BROKEN.search(text))
        continues = continues and not _keeps_hyphen(text, scripts.spell(texts[index + 1], latin[index], language))
        alone = len(parts) == 1
        for place, part in enumerate(parts):
            words.append(
                Word(
                    part,
                    locate(token, edges[place], edges[place + 1]),
                    round(choice.confidence, 4),
                    tuple(dict.fromkeys(other for other in others if other != text))
                    if alone and choice.confidence < (1 + DOUBTFUL_BELOW) / 2
                    else (),
                    (read if place == 0 else "") if read != text else None,
                    continues and place == len(parts) - 1,
                )
            )
        if index + 1 in line_ends:
            lines.append(Line(tuple(words)))
            words = []
    return Block(tuple(lines), passage.cell)
