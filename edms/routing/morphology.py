"""Dictionary forms of Russian, Ukrainian and English words."""

import re
from functools import cache, lru_cache
from typing import Any

WORD = re.compile(r"[^\W_]+(?:['’ʼ][^\W_]+)*")


@cache
def _analyzer(language: str) -> Any:
    import pymorphy3  # type: ignore[import-untyped]

    return pymorphy3.MorphAnalyzer(lang=language)


@lru_cache(maxsize=200_000)
def lemma_candidates(word: str) -> tuple[str, ...]:
    """Every dictionary form that the word may have, likeliest first."""
    word = word.lower()
    language = "uk" if re.search("[іїєґ]", word) else "ru"
    return tuple(dict.fromkeys(form.replace("ё", "е") for form in _analyzer(language).normal_forms(word))) or (word,)


def lemma(word: str) -> str:
    return lemma_candidates(word)[0]


def lemmas(text: str) -> list[str]:
    return [lemma(word) for word in WORD.findall(text)]
