"""Dictionary forms of Russian, Ukrainian and English words, shared by routing and full-text search."""

import re
import unicodedata
from functools import cache, lru_cache
from typing import Any

# Apostrophes, soft hyphens, accents and a hyphen at the end of a line do not end a word.
WORD = re.compile(
    r"[^\W_]+(?:(?:['’ʼ\u00ad\u0300-\u036f]+|[-\u00ad][ \t]*\r?\n[ \t]*(?=[a-zа-яёіїєґ]))[^\W_]+|\u0306|\u0308)*"
)

_IGNORED = re.compile(r"[\u00ad\u0300-\u036f]|(?<=\w)[-\u00ad][ \t]*\r?\n[ \t]*|\s")
_CYRILLIC = re.compile("[а-яёіїєґ]")
_UKRAINIAN_ONLY = re.compile("[іїєґ']")
_RUSSIAN_ONLY = re.compile("[ыэъё]")
_LATIN_LOOKALIKES = str.maketrans("abcehikmoptxy", "авсенікмортху")
_DIGIT_LOOKALIKES = str.maketrans("036", "озб")
_DIGIT_INSIDE = re.compile("(?<=[а-я])[036](?=[а-я])|^[036](?=[а-я]{4})")
_LONGEST_WORD = 40


@cache
def _analyzer(language: str) -> Any:
    import pymorphy3

    return pymorphy3.MorphAnalyzer(lang=language)


def _english_stem(word: str) -> str:
    import snowballstemmer  # type: ignore[import-untyped]

    # A stemmer keeps state, so threads cannot share one.
    return str(snowballstemmer.stemmer("english").stemWord(word))


def spelling(word: str) -> str:
    """The word in lower case, without accents, line breaks, or Latin letters and digits that pose as Cyrillic."""
    word = _IGNORED.sub("", unicodedata.normalize("NFKC", word).lower()).replace("’", "'").replace("ʼ", "'")
    if _CYRILLIC.search(word):
        word = _DIGIT_INSIDE.sub(lambda digit: digit[0].translate(_DIGIT_LOOKALIKES), word.translate(_LATIN_LOOKALIKES))
    return word


def is_ukrainian(text: str) -> bool:
    lower = text.lower()
    return sum(map(lower.count, "іїєґ")) > sum(map(lower.count, "ыэъё"))


def _languages(word: str, ukrainian: bool) -> tuple[str, ...]:
    if _UKRAINIAN_ONLY.search(word):
        return ("uk",)
    if _RUSSIAN_ONLY.search(word):
        return ("ru",)
    return ("uk", "ru") if ukrainian else ("ru", "uk")


def _normal_forms(word: str, language: str) -> list[str]:
    return [form.replace("ё", "е") for form in _analyzer(language).normal_forms(word)]


def is_known(word: str, ukrainian: bool) -> bool:
    """Whether the dictionary of the text's own language has this lower-case word. Quicker than `look_up`."""
    return bool(_analyzer("uk" if ukrainian else "ru").word_is_known(word))


@lru_cache(maxsize=100_000)
def look_up(word: str, ukrainian: bool) -> tuple[tuple[str, ...], bool]:
    """The word's dictionary forms in the first language that has it, and whether they are more than a guess."""
    word = spelling(word)
    if len(word) > _LONGEST_WORD:
        return (word,), True
    if not _CYRILLIC.search(word):
        return (word if word.isdigit() else _english_stem(word),), True
    languages = _languages(word, ukrainian)
    known = next((language for language in languages if _analyzer(language).word_is_known(word)), None)
    return tuple(dict.fromkeys(_normal_forms(word, known or languages[0]))) or (word,), known is not None


@lru_cache(maxsize=100_000)
def lemma_candidates(word: str) -> tuple[str, ...]:
    """Every dictionary form that the word may have, likeliest first: «стали» gives «стать» and «сталь»."""
    forms, known = look_up(word, False)
    return tuple(dict.fromkeys(forms + look_up(word, True)[0])) if known else forms


def lemma(word: str) -> str:
    """The word's likeliest dictionary form, in lower case and with «е» for «ё». English words give their stems."""
    return look_up(word, False)[0][0]


def lemmas(text: str) -> list[str]:
    """The lemma of each word and number in the text, in order."""
    return [lemma(word) for word in WORD.findall(text)]
