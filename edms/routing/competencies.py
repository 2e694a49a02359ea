"""Scores a document against what each department says that it does. Needs no history."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain
from typing import Generic

import numpy as np
from numpy.typing import NDArray

from edms.routing.document import Document, Term, Weighted, neighbours, single_words, term_vector
from edms.routing.lexicon import stem, stem_rarity, word_rarity, word_vectors
from edms.routing.morphology import is_ukrainian
from edms.routing.records import Profile
from edms.routing.tokens import UNIT_WORDS, tokenize

WORD_WEIGHT = 0.5
STEM_WEIGHT = 0.25
PHRASE_WEIGHT = 0.25
ASSOCIATION_WEIGHT = 0.6

_KIN_LETTERS = 6


def _stems(words: Weighted) -> Iterator[tuple[str, float]]:
    return ((stem(lemma), weight) for lemma, weight in words)


def _by_stem(lemmas: Iterable[str]) -> dict[str, list[str]]:
    families = defaultdict(list)
    for lemma in lemmas:
        families[stem(lemma)].append(lemma)
    return families


def _are_kin(one: str, other: str) -> bool:
    """«Пожар» and «пожарный» are; «коллектив» and «колледж», which share a stem too, are not."""
    shared = min(_KIN_LETTERS, len(one) - 1, len(other) - 1)
    return one[:shared] == other[:shared]


def _phrase_rarity(phrase: tuple[str, str]) -> float:
    return word_rarity(phrase[0]) + word_rarity(phrase[1])


def _clauses(profile: Profile) -> list[Weighted]:
    """The profile's lemmas, cut where no phrase can run across."""
    parts = [*re.split(r"[.,;:()\n]", profile.competencies), *profile.keywords]
    ukrainian = is_ukrainian(" ".join([profile.name, *parts]))
    name = [token for token in tokenize(profile.name, ukrainian) if token.lemma not in UNIT_WORDS]
    clauses = [name, *(tokenize(part, ukrainian) for part in parts)]
    return [[(token.lemma, 1.0) for token in clause if token.meaningful] for clause in clauses]


class _Index(Generic[Term]):
    """For each term, the profiles that have it."""

    def __init__(self, vectors: Iterable[dict[Term, float]]) -> None:
        self._owners: dict[Term, list[tuple[int, float]]] = defaultdict(list)
        for row, vector in enumerate(vectors):
            for term, value in vector.items():
                self._owners[term].append((row, value))

    def matches(self, vector: dict[Term, float]) -> Iterator[tuple[int, Term, float]]:
        for term, value in vector.items():
            for row, weight in self._owners.get(term, ()):
                yield row, term, value * weight


def _associations(profiles: Sequence[dict[str, float]]) -> NDArray[np.float32]:
    """How much each common word belongs to each profile's topic, beyond what any word does."""
    rows, vectors = word_vectors()
    topics = np.zeros((len(profiles), vectors.shape[1]), np.float32)
    for topic, profile in zip(topics, profiles, strict=True):
        for lemma in profile:
            if lemma in rows:
                topic += profile[lemma] * vectors[rows[lemma]]
    closeness = np.maximum(0, topics @ vectors.T) * np.sqrt(np.fromiter(map(word_rarity, rows), np.float32))
    closeness /= np.linalg.norm(closeness, axis=1, keepdims=True) + 1e-9
    return np.asarray(closeness - closeness.mean(axis=1, keepdims=True), np.float32)


class Competencies:
    def __init__(self, profiles: Sequence[Profile]) -> None:
        clauses = [_clauses(profile) for profile in profiles]
        words = [term_vector(chain(*own), word_rarity) for own in clauses]
        self._families = [_by_stem(own) for own in words]
        self._words = _Index(words)
        self._stems = _Index(term_vector(chain(*map(_stems, own)), stem_rarity) for own in clauses)
        self._phrases = _Index(term_vector(chain(*map(neighbours, own)), _phrase_rarity) for own in clauses)
        self._associations = _associations(words)

    def score(self, document: Document) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        """Each profile's score, and what each of the document's lemmas gave it by matching outright."""
        columns = document.columns
        words = document.vector(single_words, word_rarity)
        evidence = np.zeros((len(self._associations), len(columns)))
        for row, lemma, value in self._words.matches(words):
            evidence[row, columns[lemma]] += WORD_WEIGHT * value
        for row, phrase, value in self._phrases.matches(document.vector(neighbours, _phrase_rarity)):
            for lemma in phrase:
                evidence[row, columns[lemma]] += PHRASE_WEIGHT * value / 2
        families = _by_stem(sorted(words, key=lambda lemma: -words[lemma]))
        hints = np.zeros(len(evidence))
        for row, beginning, value in self._stems.matches(document.vector(_stems, stem_rarity)):
            stated = self._families[row][beginning]
            kin = next((lemma for lemma in families[beginning] if any(_are_kin(lemma, own) for own in stated)), None)
            if kin:
                evidence[row, columns[kin]] += STEM_WEIGHT * value
            else:
                # A bare likeness helps on average, but would puzzle the director if it were shown as a reason.
                hints[row] += STEM_WEIGHT * value
        rows, _ = word_vectors()
        common = [lemma for lemma in words if lemma in rows]
        associated = self._associations[:, [rows[lemma] for lemma in common]] @ [words[lemma] for lemma in common]
        return evidence.sum(axis=1) + hints + ASSOCIATION_WEIGHT * associated, evidence
