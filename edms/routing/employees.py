"""Ranks the people to whom a head may forward a document."""

from collections.abc import Iterable
from dataclasses import replace

from edms.routing.explanation import merge_spans, quote
from edms.routing.mentions import Mentions
from edms.routing.records import Employee, Profile, Proposal
from edms.routing.router import NAMED_CONFIDENCE, Router
from edms.routing.sentences import sentences
from edms.routing.tokens import tokenize


def rank_employees(employees: Iterable[Employee], title: str, text: str) -> list[Proposal]:
    """All employees, best first, each with their id in `department`."""
    employees = list(employees)
    # Holders of one position are not rivals: the position is ranked, and they share its place.
    jobs = {
        job: str(number) for number, job in enumerate(dict.fromkeys((e.position, e.competencies) for e in employees))
    }
    ranking = Router(Profile(number, *job) for job, number in jobs.items()).rank(title, text)
    by_job = {proposal.department: (place, proposal) for place, proposal in enumerate(ranking)}
    people = Mentions([Profile(employee.id, "", people=(employee.name,)) for employee in employees])
    named = people.find(sentences(text, tokenize(text)))

    proposals = []
    for row, employee in enumerate(employees):
        place, proposal = by_job[jobs[employee.position, employee.competencies]]
        if names := quote(text, named[row]):
            proposal = replace(
                proposal,
                confidence=1 - (1 - proposal.confidence) * (1 - NAMED_CONFIDENCE),
                proposed=True,
                words=names + proposal.words,
                spans=merge_spans([*named[row], *proposal.spans]),
                named=names + proposal.named,
            )
        proposals.append((-proposal.confidence, place, replace(proposal, department=employee.id)))
    return [proposal for *_, proposal in sorted(proposals, key=lambda entry: entry[:2])]
