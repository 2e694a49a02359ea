"""Suggests keywords for a department from the documents that were sent to it."""

import math
from collections import Counter
from collections.abc import Iterable

from edms.routing.document import terms_of
from edms.routing.lexicon import word_rarity
from edms.routing.records import Example, Profile
from edms.routing.tokens import tokenize

_FEWEST_DOCUMENTS = 2
# How many times likelier a word must be in this department's documents than in the others'.
_SMALLEST_LIFT = 3


def suggest_keywords(profile: Profile, history: Iterable[Example], limit: int = 10) -> list[str]:
    """Words that mark the department's documents out from the rest and are not in its profile yet, best first."""
    own, others, weight = Counter[str](), Counter[str](), Counter[str]()
    own_documents = other_documents = 0
    for example in history:
        terms = terms_of(example)
        if profile.id in example.departments:
            own_documents += 1
            own.update(terms.keys())
            weight.update(terms)
        else:
            other_documents += 1
            others.update(terms.keys())

    def lift(lemma: str) -> float:
        # General usage stands in for other departments' documents while there are few.
        elsewhere = (others[lemma] + 2 * math.exp(-word_rarity(lemma)) + 0.1) / (other_documents + 2)
        return own[lemma] / own_documents / elsewhere

    stated = {token.lemma for token in tokenize(" ".join([profile.name, profile.competencies, *profile.keywords]))}
    new = [lemma for lemma in own if own[lemma] >= _FEWEST_DOCUMENTS and lemma not in stated]
    marked = [lemma for lemma in new if lift(lemma) >= _SMALLEST_LIFT]
    return sorted(marked, key=lambda lemma: -weight[lemma] * math.log(lift(lemma)))[:limit]
