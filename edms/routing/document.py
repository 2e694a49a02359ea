"""A document as routing sees it: its words, weighted by the part that they stand in."""

import math
import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from itertools import pairwise
from typing import TypeVar

from edms.routing.lexicon import word_rarity
from edms.routing.morphology import is_ukrainian
from edms.routing.records import Example
from edms.routing.tokens import Token, tokenize

Term = TypeVar("Term")
Weighted = Sequence[tuple[str, float]]

# The title is this share of a document, however long the text is.
TITLE_WEIGHT = 0.7
PREAMBLE_WEIGHT = 0.5
STORED_TERMS = 200

_OPENING_CHARACTERS = 1500
_HEADING_WORDS = 20
_HEADING = re.compile(
    r"""^[ \t«"]*(?:О[бБ]?|Про|ПРО|(?=[А-ЯІA-Z])(?i:положение|положення|правила|инструкция|інструкція|политика|політика
    |порядок|регламент|план|перечень|перелік|график|графік|карта|соглашение|коллективный|колективний|кодекс|устав|статут
    |subject:|re:|policy|regulations?|rules))\s+\S.*(?:\n[ \t]*[^\s\d].*){0,3}""",
    re.MULTILINE | re.VERBOSE,
)
_ORDERING_WORDS = (
    "приказываю постановляю постановляет распоряжаюсь обязываю решил решила решили наказую постановляє вирішив вирішила"
)
# These words are often typed with spaces between the letters.
_OPERATIVE_PART = re.compile(
    rf"\b(?:{'|'.join(map(' ?'.join, _ORDERING_WORDS.split()))}|hereby (?:orders?|ordered|resolved)(?: that)?) ?[:\n]",
    re.IGNORECASE,
)


def single_words(words: Weighted) -> Weighted:
    return words


def neighbours(words: Weighted) -> Iterator[tuple[tuple[str, str], float]]:
    return (((first, second), weight) for (first, weight), (second, _) in pairwise(words))


def unit(vector: dict[Term, float]) -> dict[Term, float]:
    length = math.hypot(*vector.values())
    return {term: value / length for term, value in vector.items()} if length else {}


def term_vector(terms: Iterable[tuple[Term, float]], rarity: Callable[[Term], float]) -> dict[Term, float]:
    """A unit vector in which each repetition of a term adds less than the one before."""
    counts: dict[Term, float] = defaultdict(float)
    for term, weight in terms:
        counts[term] += weight
    return unit({term: math.log1p(count) * rarity(term) for term, count in counts.items()})


class Document:
    def __init__(self, title: str, text: str) -> None:
        ukrainian = is_ukrainian(f"{title} {text}")
        self.title, self.text = title, text
        self.title_tokens = tokenize(title, ukrainian)
        self.text_tokens = tokenize(text, ukrainian)
        operative = _OPERATIVE_PART.search(text)
        preamble_end = operative.start() if operative else 0
        self._body = [
            (token.lemma, PREAMBLE_WEIGHT if token.start < preamble_end else 1.0)
            for token in self.text_tokens
            if token.meaningful
        ]
        self._title = [(token.lemma, 1.0) for token in self.title_tokens + self._heading() if token.meaningful]

    def _heading(self) -> list[Token]:
        """The subject line in the text. It backs up the title, which is often just a file's name."""
        heading = _HEADING.search(self.text[:_OPENING_CHARACTERS]) if "\n" in self.text else None
        if not heading:
            return []
        return [token for token in self.text_tokens if heading.start() <= token.start < heading.end()][:_HEADING_WORDS]

    def vector(
        self, terms: Callable[[Weighted], Iterable[tuple[Term, float]]], rarity: Callable[[Term], float]
    ) -> dict[Term, float]:
        combined = term_vector(terms(self._body), rarity)
        for term, value in term_vector(terms(self._title), rarity).items():
            combined[term] = combined.get(term, 0) + TITLE_WEIGHT * value
        return unit(combined)

    @cached_property
    def frequencies(self) -> dict[str, float]:
        """Each lemma's weight, with no regard to how rare it is."""
        return self.vector(single_words, lambda _: 1.0)

    @cached_property
    def columns(self) -> dict[str, int]:
        """Each lemma's column in a table of evidence."""
        return {lemma: column for column, lemma in enumerate(self.frequencies)}


def weigh_terms(title: str, text: str) -> dict[str, int]:
    """All that learning needs from a document: its main lemmas and their weights. Store it as JSON."""
    weights = Document(title, text).frequencies
    kept = sorted(weights, key=lambda lemma: -weights[lemma] * word_rarity(lemma))[:STORED_TERMS]
    return {lemma: math.ceil(weights[lemma] * 1000) for lemma in kept}


def terms_of(example: Example) -> Mapping[str, int]:
    return weigh_terms(example.title, example.text) if example.terms is None else example.terms
