"""What routing proposes for a version, and how it learns from the choice that was made."""

from collections.abc import Iterable
from functools import lru_cache

from django.db import transaction
from django.utils import timezone
from django_q.tasks import async_task

from departments.models import Appointment, Department
from edms import routing
from edms.accounts.models import User
from edms.documents import ranking
from edms.documents.models import AutoSend, Lesson, Outcome, Proposal, Version

KEPT = 10
# Employees are ranked while a head waits, so of a long text only the opening and the close are read.
OPENING, CLOSE = 15_000, 5_000


def as_proposals(title: str, text: str, places: list[ranking.Place]) -> list[Proposal]:
    """The best places as rows that are not saved yet."""
    return [
        Proposal(
            department=department,
            rank=rank,
            confidence=found.confidence,
            proposed=found.proposed,
            words=list(found.words),
            named=list(found.named),
            quotes=sorted({text[a:b] for a, b in found.spans} | {title[a:b] for a, b in found.title_spans}),
        )
        for rank, (department, found) in enumerate(places)
        if rank < KEPT or found.proposed
    ]


def propose(version: Version) -> None:
    """Rank the departments for a version. What has been sent keeps the proposals that the director saw."""
    title, text = version.document.title, version.text
    places = ranking.rank(title, text)
    rows = as_proposals(title, text, places)
    verdict = {
        "for_everyone": any(place.found.everyone for place in places),
        "routing_is_sure": routing.is_sure(place.found for place in places),
    }
    with transaction.atomic():
        if Version.objects.filter(pk=version.pk, sent_at=None).update(**verdict):
            version.proposals.all().delete()
            for row in rows:
                row.version = version
            Proposal.objects.bulk_create(rows)


def refresh(version_id: int) -> None:
    """A job, for after a change of the title or the text."""
    version = Version.objects.get(pk=version_id)
    if version.sent_at:
        study(version_id)
    else:
        propose(version)


def learn(version: Version, departments: Iterable[Department]) -> None:
    """Note all the departments that a person chose for a version. A job reads the text."""
    chosen = {department.pk for department in departments}
    proposed = set(version.proposals.filter(proposed=True).values_list("department", flat=True))
    if chosen == proposed or not proposed:
        outcome = Outcome.ACCEPTED if proposed else Outcome.UNSURE
    else:
        outcome = Outcome.AMENDED if chosen & proposed else Outcome.REJECTED
    lesson, _ = Lesson.objects.update_or_create(version=version, defaults={"outcome": outcome})
    lesson.departments.set(chosen)
    async_task("edms.documents.proposals.study", version.pk)


def study(version_id: int) -> None:
    lesson = Lesson.objects.filter(pk=version_id)
    if version := Version.objects.filter(lesson__in=lesson).first():
        lesson.update(terms=routing.weigh_terms(version.document.title, version.text), changed_at=timezone.now())


def is_for_everyone(version: Version) -> bool:
    return version.for_everyone


def sure_departments(version: Version) -> list[Department]:
    """Where a version may go unseen: nowhere, unless that was switched on before its upload and routing is sure."""
    if not version.routing_is_sure or version.for_everyone:
        return []
    if not AutoSend.objects.filter(since__lte=version.uploaded_at).exists():
        return []
    departments = [row.department for row in version.proposals.filter(proposed=True).select_related("department")]
    return [] if any(department.archived_at for department in departments) else departments


def suggested_people(version: Version, people: Iterable[User]) -> dict[int, list[str]]:
    """Those of `people` whom the text names or whose position fits it, by id, with the deciding words."""
    held = Appointment.objects.current().filter(user__in=[user.pk for user in people]).order_by("pk")
    employees = tuple(
        routing.Employee(str(row.user_id), row.user.get_full_name(), row.position.title, row.position.competencies)
        for row in held.select_related("user", "position")
    )
    if not employees:
        return {}
    text = version.text
    if len(text) > OPENING + CLOSE:
        text = f"{text[:OPENING]}\n\n{text[-CLOSE:]}"
    fitting = fitting_employees(employees, version.document.title, text)
    return {int(found.department): list(found.words) for found in reversed(fitting)}


@lru_cache(maxsize=128)
def fitting_employees(employees: tuple[routing.Employee, ...], title: str, text: str) -> list[routing.Proposal]:
    return [found for found in routing.rank_employees(employees, title, text) if found.proposed]
