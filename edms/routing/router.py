"""Ranks departments for a document and explains each place."""

from collections.abc import Iterable
from dataclasses import replace

from edms.routing.audience import address_to_everyone
from edms.routing.document import Document
from edms.routing.explanation import Explainer
from edms.routing.mentions import Mentions
from edms.routing.records import Example, Profile, Proposal
from edms.routing.sentences import sentences

PROPOSED_FROM = 0.3
SURE_FROM = 0.9
# These two come from rules, so they are set and not fitted. An address to everyone is never sure by itself.
NAMED_CONFIDENCE = 0.85
EVERYONE_CONFIDENCE = 0.5


class Router:
    """Built from the current departments and history: there is nothing to train or to store. Threads may share one."""

    def __init__(self, profiles: Iterable[Profile], history: Iterable[Example] = ()) -> None:
        from edms.routing.scoring import Scorer  # brings in SciPy, which search has no use for

        self._profiles = list(profiles)
        self._scorer = Scorer(self._profiles, history)
        self._mentions = Mentions(self._profiles)

    def rank(self, title: str, text: str) -> list[Proposal]:
        """All departments, best first. If none is `proposed`, the router is not sure."""
        if not self._profiles:
            return []
        document = Document(title, text)
        scores = self._scorer.score(document)
        clauses = list(sentences(text, document.text_tokens))
        named = self._mentions.find(clauses)
        addresses = list(filter(None, map(address_to_everyone, clauses)))

        explainer = Explainer(document)
        proposals = []
        for row, (profile, probability) in enumerate(zip(self._profiles, scores.probabilities().tolist(), strict=True)):
            proposal = explainer.explain(profile.id, scores.evidence[row], named[row], addresses)
            doubt = (1 - probability) * (1 - NAMED_CONFIDENCE * bool(named[row]))
            confidence = max(1 - doubt, EVERYONE_CONFIDENCE * bool(addresses))
            proposed = confidence >= PROPOSED_FROM and bool(proposal.words)
            proposals.append((doubt, -scores.values[row], replace(proposal, confidence=confidence, proposed=proposed)))
        return [proposal for *_, proposal in sorted(proposals, key=lambda entry: entry[:2])]


def is_sure(proposals: Iterable[Proposal], threshold: float = SURE_FROM) -> bool:
    """Whether something is proposed, and all of it so confidently that it could be sent unseen."""
    return min((proposal.confidence for proposal in proposals if proposal.proposed), default=-1) >= threshold
