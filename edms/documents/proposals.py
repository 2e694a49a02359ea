"""Routing, fed from the database."""

from django.db import transaction

from departments.models import Department
from edms.documents.models import Proposal, Version

KEPT = 10


def propose(version: Version) -> None:
    """Rank the departments for a version, in place of its earlier ranking."""
    from edms.routing import Profile, Router  # heavy, and only workers need it

    departments = {department.code: department for department in Department.objects.active()}
    profiles = [Profile(code, row.name, row.competencies, tuple(row.keyword_list)) for code, row in departments.items()]
    ranking = Router(profiles).rank(version.document.title, version.text) if profiles else []
    with transaction.atomic():
        version.proposals.all().delete()
        Proposal.objects.bulk_create(
            Proposal(
                version=version,
                department=departments[found.department],
                rank=rank,
                confidence=found.confidence,
                proposed=found.proposed,
                words=list(found.words),
            )
            for rank, found in enumerate(ranking)
            if rank < KEPT or found.proposed
        )


def refresh(version_id: int) -> None:
    """A job, for after a correction. What has been sent keeps the proposals that the director saw."""
    if version := Version.objects.filter(pk=version_id, sent_at=None).first():
        propose(version)
