"""Chooses each word's text from the network's alternatives and the dictionary's near matches."""

import re
from dataclasses import dataclass

import numpy as np

from recognition.classification.alphabet import TO_CYRILLIC
from recognition.classification.decoding import likelihoods, readings
from recognition.correction import scripts
from recognition.correction.dictionary import dictionary, fold, similar
from recognition.correction.plausibility import Context
from recognition.correction.settling import settle
from recognition.segmentation.words import Token

# The network has learnt some spelling itself, so word frequencies get less than their full say.
_FREQUENCY_WEIGHT = 0.55
_UNKNOWN_WORD_TRUST = 0.9
_RELUCTANCE = 0.5  # to leave the reading that the network likes best
_ALTERNATIVES = 4
_LONGEST = 40
_SIGN = re.compile(r"[^\w\s]")
_NUMBER = re.compile(r"\d+(?:[.,:/-]\d+)*")


@dataclass(frozen=True)
class Choice:
    text: str
    confidence: float
    alternatives: tuple[str, ...] = ()


def _cased_like(word: str, model: str) -> str:
    if sum(map(str.isupper, model)) > max(len(model) / 2, 1):
        return word.upper()
    return word.capitalize() if model[0].isupper() else word


def _near_matches(text: str, context: Context, only_own: bool) -> list[str]:
    matches = []
    for run in re.finditer(r"[^\W_]+(?:[^\w\s-][^\W_]+)?|(?<=-)[^\W_]+", text):
        if sum(map(str.isalpha, run[0])) < 3 or (run[0].isalpha() and context.frequency(run[0]) is not None):
            continue
        language = context.language_of(run[0])
        word = fold(scripts.in_one_script(run[0], language == "en"))
        near = similar(word, list(context.own_words), 3) if context.own_words else []
        near += [] if only_own else dictionary(language).similar(word)
        matches += [
            text[: run.start()] + _cased_like(match, run[0]).translate(TO_CYRILLIC) + text[run.end() :]
            for match in near
        ]
    return matches


def _is_number(text: str) -> bool:
    return sum(map(str.isdigit, text)) > sum(map(str.isalpha, text))


def _may_replace(likeliest: str, other: str, odds: float, context: Context, name: bool) -> bool:
    """A dictionary knows nothing about a number or a surname, so there the network has the last word."""
    if _is_number(likeliest) and _is_number(other):
        no_new_signs = set(_SIGN.findall(other.rstrip(".,;:"))) <= set(_SIGN.findall(likeliest))
        return no_new_signs and _NUMBER.findall(other) == _NUMBER.findall(likeliest)
    if name:
        return odds > 0.5 or fold(other.strip(".,;:")) in context.own_words
    return odds > 0.5 or any(map(str.isalpha, other))


def choose(
    token: Token, context: Context, sure_from: float, before: str = "", after: str = "", name: bool = False
) -> Choice:
    """`before` and `after` are the other part of a word broken over two lines; a `name` stands by initials."""

    def whole(text: str) -> str:
        return before + (text.removesuffix("-") + after if after and text.endswith("-") else text)

    read = token.text
    sure = token.confidence >= sure_from or len(read) > _LONGEST
    candidates = [read] if sure else [read, *readings(token.frames)]
    if not (before or after or context.knows(read)):
        candidates += _near_matches(read, context, only_own=sure or name)
    candidates = [text for text in dict.fromkeys(candidates) if text.strip()]
    if len(candidates) == 1:
        text = settle(read, context)
        return Choice(text, token.confidence * (1 if context.knows(whole(text)) else _UNKNOWN_WORD_TRUST))
    seen = likelihoods(token.frames, candidates) + 1e-30
    likeliest = int(seen.argmax())
    scores = np.log(seen) + _FREQUENCY_WEIGHT * np.array([context.plausibility(whole(text)) for text in candidates])
    scores[likeliest] += _RELUCTANCE
    chances = np.exp(scores - scores.max())
    order = np.argsort(-chances).tolist()

    def allowed(index: int) -> bool:
        text, odds = candidates[index], seen[index] / seen[likeliest]
        return (odds > 0.5 or context.knows(whole(text))) and _may_replace(
            candidates[likeliest], text, odds, context, name
        )

    best = next(index for index in order if index == likeliest or allowed(index))
    text = settle(candidates[best], context)
    # Doubt about a comma or a full stop counts for little beside doubt about the word itself.
    same = np.array([scripts.RUN.findall(other) == scripts.RUN.findall(candidates[best]) for other in candidates])
    confidence = (chances[best] + 0.7 * (chances[same].sum() - chances[best])) / chances.sum()
    support = min(seen[same].sum(), 1)
    if context.knows(whole(text)) and not _is_number(text):
        confidence *= support**0.08
    else:
        confidence *= min(seen.sum(), 1) * (1 if context.knows(text) else _UNKNOWN_WORD_TRUST * support)
    others = [candidates[index] for index in order if candidates[index] != text][:_ALTERNATIVES]
    return Choice(text, float(confidence), tuple(others))
