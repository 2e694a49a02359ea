"""Ranks departments and employees for a document, and says which words decided. Needs no Django."""

from edms.routing.morphology import lemma, lemma_candidates, lemmas
from edms.routing.records import Example, Profile, Proposal
from edms.routing.router import Router

__all__ = ["Example", "Profile", "Proposal", "Router", "lemma", "lemma_candidates", "lemmas"]
