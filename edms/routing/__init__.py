"""Ranks departments and employees for a document, and says which words decided. Needs no Django."""

from edms.routing.document import weigh_terms
from edms.routing.employees import rank_employees
from edms.routing.keywords import suggest_keywords
from edms.routing.morphology import lemma, lemma_candidates, lemmas
from edms.routing.records import Employee, Example, Profile, Proposal
from edms.routing.router import Router, is_sure

__all__ = [
    "Employee",
    "Example",
    "Profile",
    "Proposal",
    "Router",
    "is_sure",
    "lemma",
    "lemma_candidates",
    "lemmas",
    "rank_employees",
    "suggest_keywords",
    "weigh_terms",
]
