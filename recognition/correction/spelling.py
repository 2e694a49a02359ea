"""Chooses each word's text from the network's alternatives and the dictionary's near matches."""

import re
from dataclasses import dataclass

import numpy as np

from recognition.classification.alphabet import TO_CYRILLIC
from recognition.classification.decoding import likelihoods, readings
from recognition.correction import scripts
from recognition.correction.dictionary import RAREST, dictionary, fold, similar
from recognition.correction.plausibility import Context
from recognition.segmentation.words import Token

# The network has learnt some spelling itself, so word frequencies get less than their full say.
_FREQUENCY_WEIGHT = 0.55
_UNKNOWN_WORD_TRUST = 0.9
_ALTERNATIVES = 4
_LONGEST = 40
_TELLING = "аберуфіbdfghjlnqrt"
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


def _settle_lookalikes(text: str, context: Context) -> str:
    """«н0ль» is «ноль» and «2О19» is «2019», however sure the network is of each shape."""

    def settle(match: re.Match[str]) -> str:
        run = match[0]
        if run.isalpha() or run.isdigit():
            return run
        letters = sum(map(str.isalpha, run))
        for spelling in scripts.lookalike_spellings(run, context.language_of(run) == "en"):
            if spelling.isdigit():
                # A letter after a number may be meant, as in house 12б.
                if letters <= len(run) / 2 and not re.fullmatch(r"\d+[бзі]", run):
                    return spelling
            elif (frequency := context.frequency(spelling)) is not None and (
                letters > len(run) / 2 or (letters == len(run) / 2 and run[0].isalpha() and frequency > -9)
            ):
                return spelling
        return run

    return scripts.RUN.sub(settle, text)


def _settle_case(text: str, context: Context) -> str:
    """«миНИСТЕРСТВО» has one case, and the letters whose two forms differ in shape say which."""

    def settle(match: re.Match[str]) -> str:
        word = match[0]
        if len(word) < 4 or word.isupper() or word[1:].islower() or (context.frequency(word) or RAREST) <= RAREST:
            return word
        votes = sum((1 if letter.isupper() else -1) * (4 if letter.lower() in _TELLING else 1) for letter in word[1:])
        return word.upper() if votes > 0 else word[0] + word[1:].lower()

    return scripts.LETTERS.sub(settle, text)


def _is_number(text: str) -> bool:
    return sum(map(str.isdigit, text)) > sum(map(str.isalpha, text))


def choose(
    token: Token, context: Context, sure_from: float, before: str = "", after: str = "", name: bool = False
) -> Choice:
    """`before` and `after` are the other part of a word broken over two lines; a `name` stands by initials."""

    def whole(text: str) -> str:
        return before + (text.removesuffix("-") + after if after and text.endswith("-") else text)

    read = token.text
    known = context.knows(whole(read))
    sure = token.confidence >= sure_from or len(read) > _LONGEST
    candidates = [read] if sure else [read, *readings(token.frames)]
    if not (known or before or after):
        candidates += _near_matches(read, context, only_own=sure or name)
    candidates = [text for text in dict.fromkeys(candidates) if text.strip()]
    if len(candidates) == 1:
        settled = _settle_case(_settle_lookalikes(read, context), context)
        return Choice(settled, token.confidence * (1 if known or context.knows(settled) else _UNKNOWN_WORD_TRUST))
    seen = likelihoods(token.frames, candidates)
    scores = np.log(seen + 1e-30) + _FREQUENCY_WEIGHT * np.array(
        [context.plausibility(whole(text)) for text in candidates]
    )
    chances = np.exp(scores - scores.max())
    order = np.argsort(-chances).tolist()
    # A dictionary knows nothing about a number or a surname, so there the network has the last word.
    likeliest = candidates[int(seen.argmax())]
    if _is_number(likeliest):
        allowed = [
            i
            for i in order
            if not _is_number(candidates[i]) or _NUMBER.findall(candidates[i]) == _NUMBER.findall(likeliest)
        ]
    elif name:
        allowed = [
            i for i in order if seen[i] > 0.5 * seen.max() or fold(candidates[i].strip(".,;:")) in context.own_words
        ]
    else:
        allowed = order
    best = allowed[0]
    text = _settle_case(_settle_lookalikes(candidates[best], context), context)
    confidence = chances[best] / chances.sum()
    if context.knows(whole(text)) and not _is_number(text):
        confidence *= max(seen[best], 1e-9) ** 0.06
    else:
        confidence *= min(seen.sum(), 1) * (1 if context.knows(text) else _UNKNOWN_WORD_TRUST * seen[best] ** 0.5)
    others = [candidates[i] for i in order if candidates[i] != text][:_ALTERNATIVES]
    return Choice(text, float(confidence), tuple(others))
