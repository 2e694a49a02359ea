"""Ranks departments for a document."""

import math
from collections import Counter
from collections.abc import Iterable

from edms.routing.morphology import WORD, lemma, lemmas
from edms.routing.records import Example, Profile, Proposal


class Router:
    def __init__(self, profiles: Iterable[Profile], history: Iterable[Example] = ()) -> None:
        self._terms = {p.id: set(lemmas(" ".join([p.name, p.competencies, *p.keywords]))) for p in profiles}
        for example in history:
            for department in self._terms.keys() & example.departments:
                self._terms[department].update(lemmas(example.title))
        self._spread = Counter(term for terms in self._terms.values() for term in terms)

    def rank(self, title: str, text: str) -> list[Proposal]:
        written = {lemma(word): word for word in WORD.findall(f"{title} {text}") if len(word) > 2}
        counts = Counter(lemmas(f"{title} {title} {text}"))
        scores = {
            department: {t: math.log1p(counts[t]) / self._spread[t] for t in sorted(terms & written.keys())}
            for department, terms in self._terms.items()
        }
        total = 1 + sum(sum(parts.values()) ** 2 for parts in scores.values())
        proposals = []
        for department, parts in scores.items():
            confidence = sum(parts.values()) ** 2 / total
            words = tuple(written[t] for t in sorted(parts, key=parts.__getitem__, reverse=True)[:8])
            proposals.append(Proposal(department, confidence, confidence > 0.3, words))
        return sorted(proposals, key=lambda proposal: -proposal.confidence)
