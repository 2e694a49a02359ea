"""Words as search compares them: any form, any letter case, «ё» or «е»."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Self

from edms.routing.morphology import WORD, lemma_candidates, look_up, spelling

MOST_WORDS = 20
LONGEST_QUERY = 2000
LONGEST_TERM = 40
SHORTEST_BEGINNING = 4


def plain(word: str) -> str:
    """Letters and digits only, so that no term means anything in a database's query language."""
    return "".join(filter(str.isalnum, spelling(word).replace("ё", "е")))[:LONGEST_TERM]


def folded(word: str) -> str:
    return spelling(word[: 2 * LONGEST_TERM]).replace("ё", "е")


def is_unknown(word: str) -> bool:
    return not look_up(folded(word), False)[1]


@lru_cache(maxsize=100_000)
def terms_of(word: str) -> frozenset[str]:
    """Every lemma that the word may have. Those of an unknown word are guesses, so it also stands for itself."""
    forms = {*lemma_candidates(folded(word)), *([word] if is_unknown(word) else [])}
    return frozenset(filter(None, map(plain, forms)))


@dataclass(frozen=True)
class QueryWord:
    written: str
    terms: frozenset[str]
    is_beginning: bool  # no dictionary has it, so it may have been left unfinished

    @classmethod
    def of(cls, word: str) -> Self:
        written = plain(word)
        return cls(written, terms_of(word), len(written) >= SHORTEST_BEGINNING and is_unknown(word))

    def matches(self, word: str) -> bool:
        terms = terms_of(word)
        return not self.terms.isdisjoint(terms) or (
            self.is_beginning and any(term.startswith(self.written) for term in terms)
        )


def query_words(query: str) -> list[QueryWord]:
    words = dict.fromkeys(WORD.findall(query[:LONGEST_QUERY]))
    return [word for word in map(QueryWord.of, list(words)[:MOST_WORDS]) if word.terms]


def occurrences(text: str, words: list[QueryWord]) -> Iterator[tuple[int, int, QueryWord]]:
    """Where the words stand in a text. Only what begins like one of them is looked up, which keeps long texts quick."""
    roots = {term[: max(1, min(4, len(term) - 3))] for word in words for term in (*word.terms, word.written)}
    beginnings = "|".join(re.escape(root).replace("е", "[её]") for root in sorted(roots) if root)
    if not beginnings:
        return
    for candidate in re.finditer(rf"(?<![^\W_])(?={beginnings}){WORD.pattern}", text, re.IGNORECASE):
        if word := next((word for word in words if word.matches(candidate[0])), None):
            yield candidate.start(), candidate.end(), word
