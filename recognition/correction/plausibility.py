"""How likely a text is to be written at all, as a log-probability."""

import re
from dataclasses import dataclass
from typing import Literal

from recognition.correction import scripts
from recognition.correction.dictionary import dictionary, fold

Case = Literal["upper", "lower"] | None

_LETTER_BONUS = 1.0
_NUMBER = -3.0
_INITIAL = -4.0
_OWN_WORD = -8.0
_OWN_RARE_WORD = -3.0  # someone took the trouble to add it, so the network probably misreads it
_UNKNOWN_WORD = -23.0
_UNKNOWN_NAME = -20.0
_UNKNOWN_ABBREVIATION = -16.0
_FOREIGN = -4.0
_MIXED_SCRIPTS = -6.0
_MIXED_CASE = -6.0
_UNEXPECTED_CASE = -2.5
_LETTERS_BY_DIGITS = -5.0
_COMMON_SIGN = 0.0
_RARE_SIGN = -2.0
_MISPLACED_SIGN = -5.0
_MISPLACED = re.compile(r"[^\W\d][^\w\s.'/@-]+[^\W\d]|(?<!\S)[.,:;»)!?']|[«(](?!\S)|[,:;][,:;]|,\.|[а-я]{4}\.[а-я]")
_PARTS = re.compile(rf"{scripts.WORD.pattern}|\d+|\S")
_LETTER_BY_DIGIT = re.compile(r"\d(?=[^\W\d])|[^\W\d](?=\d)")


@dataclass(frozen=True)
class Context:
    language: str  # the page's
    among_latin: bool
    own_words: frozenset[str]  # folded
    case: Case = None  # what the neighbouring words suggest

    def language_of(self, letters: str) -> str:
        if scripts.is_latin(letters, self.among_latin, self.language):
            return "en"
        return "uk" if self.language == "uk" else "ru"

    def frequency(self, letters: str) -> float | None:
        """The log-frequency of a run of letters as the network writes them, or None for no word."""
        language = self.language_of(letters)
        word = fold(scripts.in_one_script(letters, language == "en"))
        known = dictionary(language).frequency(word)
        if word in self.own_words:
            return _OWN_RARE_WORD if known is None else max(known, _OWN_WORD)
        if known is None and language == "uk":
            known, language = dictionary("ru").frequency(word), "ru"
        if known is None:
            return None
        at_home = self.among_latin if language == "en" else language == self.language
        return known + (0 if at_home else _FOREIGN)

    def knows(self, text: str) -> bool:
        return all(self.frequency(letters) is not None for letters in scripts.WORD.findall(text))

    def _letters(self, letters: str) -> float:
        score = self.frequency(letters)
        # Abbreviations such as «МинЮст» mix the cases, and no dictionary has them.
        abbreviation = score is None and len(letters) < 7 and letters[0].isupper() and not letters[1:].islower()
        if score is not None and self.case and not (letters.isupper() if self.case == "upper" else letters.islower()):
            score += _UNEXPECTED_CASE
        if score is None:
            score = _UNKNOWN_ABBREVIATION if abbreviation else _UNKNOWN_NAME if letters[0].isupper() else _UNKNOWN_WORD
        if scripts.ONLY_LATIN.search(letters) and scripts.ONLY_CYRILLIC.search(letters):
            score += _MIXED_SCRIPTS
        if not (abbreviation or letters.isupper() or letters[1:].islower() or len(letters) == 1):
            score += _MIXED_CASE
        return score

    def plausibility(self, text: str) -> float:
        score = _MISPLACED_SIGN * len(_MISPLACED.findall(text))
        score += _LETTERS_BY_DIGITS * len(_LETTER_BY_DIGIT.findall(text))
        # Without this, leaving letters out would always pay.
        score += _LETTER_BONUS * sum(map(str.isalpha, text))
        for match in _PARTS.finditer(text):
            part = match[0]
            if part[0].isalpha():
                shortened = len(part) < 3 and text.startswith(".", match.end())
                score += max(self._letters(part), _INITIAL * len(part)) if shortened else self._letters(part)
            elif part.isdigit():
                score += _NUMBER if match.start() < 1 or text[match.start() - 1] not in ".,:/-" else 0
            else:
                score += _COMMON_SIGN if part in '.,-–:;()«»"№/•%' else _RARE_SIGN
        return score
