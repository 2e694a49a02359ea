"""Mends what no word can be, however sure the network is of each shape: mixed digits and letters, and mixed case."""

import re

from recognition.correction import scripts
from recognition.correction.dictionary import RAREST
from recognition.correction.plausibility import Context

_TELLING = "аберуфіbdfghjlnqrt"


def _settle_lookalikes(text: str, context: Context) -> str:
    """«н0ль» is «ноль» and «2О19» is «2019»."""

    def mend(match: re.Match[str]) -> str:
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

    return scripts.RUN.sub(mend, text)


def _settle_case(text: str, context: Context) -> str:
    """«миНИСТЕРСТВО» has one case, and the letters whose two forms differ in shape say which."""

    def mend(match: re.Match[str]) -> str:
        word = match[0]
        if len(word) < 4 or word.isupper() or word[1:].islower() or (frequency := context.frequency(word)) is None:
            return word
        if word[0].isupper() and frequency <= RAREST:
            return word  # «ГосНИИ» is meant
        votes = sum((1 if letter.isupper() else -1) * (4 if letter.lower() in _TELLING else 1) for letter in word[1:])
        return word.upper() if votes > 0 else word[0] + word[1:].lower()

    return scripts.LETTERS.sub(mend, text)


def settle(text: str, context: Context) -> str:
    return _settle_case(_settle_lookalikes(text, context), context)
