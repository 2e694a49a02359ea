"""Turns a passage's tokens into a block of finished words."""

import re
from collections.abc import Callable
from dataclasses import replace
from itertools import accumulate, pairwise
from statistics import fmean

import numpy as np

from recognition.classification.alphabet import CLASS_OF
from recognition.correction import scripts
from recognition.correction.dictionary import is_word
from recognition.correction.plausibility import Case, Context
from recognition.correction.spelling import Choice, choose
from recognition.result import DOUBTFUL_BELOW, Block, Box, Line, Word
from recognition.segmentation.layout import Passage
from recognition.segmentation.words import Token
from recognition.settings import Settings

Locate = Callable[[Token, float, float], Box]  # a stretch of a token -> its box on the original image

_NEIGHBOURS_WEIGHT = 0.2
_OVERDOUBT = 0.35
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


def _with_plain_hyphen(line: list[Token]) -> list[Token]:
    """A typewriter's hyphen is as long as a dash, but only a hyphen ends a line touching its word."""
    last = line[-1]
    if not re.search(r"[^\W\d]–$", last.text):
        return line
    frames = last.frames.copy()
    frames[:, CLASS_OF["-"]] += frames[:, CLASS_OF["–"]]
    frames[:, CLASS_OF["–"]] = 0
    return [*line[:-1], replace(last, text=last.text[:-1] + "-", frames=frames)]


def _expected_case(before: str, after: str) -> Case:
    if before.isupper() and after.isupper() and len(before + after) > 6:
        return "upper"
    return "lower" if before.removesuffix(",")[-1:].islower() else None


def _edges(token: Token, parts: list[str]) -> list[float]:
    """The x where each part of a token with spaces in it begins, and where the last ends."""
    if len(parts) == 1:
        return [token.left, token.right]
    ends = np.cumsum([0, *(len(part) + 1 for part in parts)])
    return list(token.left + (token.right - token.left) * ends / ends[-1])


def _calibrated(confidence: float, neighbours: float) -> float:
    """The chance that a word is right: it is lower among doubtful words, and higher than the network thinks."""
    raw: float = confidence * neighbours**_NEIGHBOURS_WEIGHT
    return round(raw / (raw + _OVERDOUBT * (1 - raw)), 4)


def _choices(tokens: list[Token], contexts: list[Context], broken: list[bool], settings: Settings) -> list[Choice]:
    if not settings.correct:
        return [Choice(token.text, token.confidence) for token in tokens]
    texts = [token.text for token in tokens]
    choices: list[Choice] = []
    for index, (token, context) in enumerate(zip(tokens, contexts, strict=True)):
        before = choices[-1].text.removesuffix("-") if index and broken[index - 1] else ""
        after = texts[index + 1] if broken[index] else ""
        # The halves of a compound word are judged each by itself.
        before, after = (
            "" if half and context.knows(half) and context.knows(token.text) else half for half in (before, after)
        )
        name = token.text[0].isupper() and any(map(_INITIALS.search, texts[max(index - 1, 0) : index + 2]))
        choices.append(choose(token, context, settings.correct_below, before, after, name))
    return choices


def _words(token: Token, choice: Choice, context: Context, confidence: float, locate: Locate) -> list[Word]:
    """One word, or several where correction found a space."""
    read, text, *others = (
        scripts.spell(text, context.among_latin, context.language)
        for text in (token.text, choice.text, *choice.alternatives)
    )
    parts = text.split()
    worth_offering = len(parts) == 1 and confidence < (1 + DOUBTFUL_BELOW) / 2
    alternatives = tuple(dict.fromkeys(other for other in others if other != text)) if worth_offering else ()
    return [
        Word(part, locate(token, *edges), confidence, alternatives, None if read == text else "" if place else read)
        for place, (part, edges) in enumerate(zip(parts, pairwise(_edges(token, parts)), strict=True))
    ]


def finish(passage: Passage, language: str, own_words: frozenset[str], settings: Settings, locate: Locate) -> Block:
    tokens = [token for line in passage.lines for token in _with_plain_hyphen(line)]
    texts = [token.text for token in tokens]
    padded = ["", *texts, ""]
    cases = map(_expected_case, padded, padded[2:])
    latin = scripts.latin_surroundings(texts, language)
    contexts = [Context(language, among, own_words, case) for among, case in zip(latin, cases, strict=True)]
    ends = list(accumulate(map(len, passage.lines), initial=0))
    broken = [False] * len(tokens)
    for end in ends[1:-1]:
        broken[end - 1] = bool(_BROKEN.search(texts[end - 1])) and texts[end][0].isalpha()
    choices = _choices(tokens, contexts, broken, settings)
    lines = []
    for start, end in pairwise(ends):
        neighbours = fmean(token.confidence for token in tokens[start:end])
        words = []
        for token, choice, context in zip(tokens[start:end], choices[start:end], contexts[start:end], strict=True):
            words += _words(token, choice, context, _calibrated(choice.confidence, neighbours), locate)
        if broken[end - 1] and _BROKEN.search(words[-1].text):
            tail = scripts.spell(choices[end].text, contexts[end].among_latin, language)
            words[-1] = replace(words[-1], continues=tail[0].isalpha() and not _keeps_hyphen(words[-1].text, tail))
        lines.append(Line(tuple(words)))
    return Block(tuple(lines), passage.cell)
