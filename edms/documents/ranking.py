"""The router for the organisation as it stands, with all that past sends have taught."""

from collections import defaultdict
from functools import lru_cache
from typing import NamedTuple

from django.db.models import Count, Max, QuerySet

from departments.models import Appointment, Department, Position
from edms import routing
from edms.documents.models import Lesson


class Place(NamedTuple):
    department: Department
    found: routing.Proposal


def lessons() -> QuerySet[Lesson]:
    """A withdrawn document was sent by mistake, so it teaches nothing."""
    return Lesson.objects.filter(version__document__withdrawn_at=None)


def history() -> list[routing.Example]:
    sent_to = defaultdict(list)
    for lesson, department in lessons().values_list("pk", "departments"):
        sent_to[lesson].append(str(department))
    rows = lessons().values_list("pk", "terms")
    return [routing.Example("", "", tuple(sent_to[lesson]), terms) for lesson, terms in rows if terms]


def profiles(departments: list[Department]) -> tuple[routing.Profile, ...]:
    positions, people = defaultdict(list), defaultdict(list)
    for department, title in Position.objects.active().values_list("department", "title"):
        positions[department].append(title)
    held = Appointment.objects.current().order_by("pk")
    names = ("user__last_name", "user__first_name", "user__middle_name")
    for department, *name in held.values_list("position__department", *names):
        people[department].append(" ".join(name).strip())
    return tuple(
        routing.Profile(
            str(row.pk),
            row.name,
            row.competencies,
            tuple(row.keyword_list),
            tuple(positions[row.pk]),
            tuple(filter(None, people[row.pk])),
        )
        for row in departments
    )


@lru_cache(maxsize=1)
def router(described: tuple[routing.Profile, ...], history_stamp: object) -> routing.Router:
    """Loading the history takes longer than ranking, so a router is kept until either argument changes."""
    return routing.Router(described, history())


def rank(title: str, text: str) -> list[Place]:
    """Every department, best first."""
    departments = {str(row.pk): row for row in Department.objects.active()}
    if not departments:
        return []
    stamp = tuple(lessons().aggregate(Count("pk"), Max("changed_at")).values())
    ranking = router(profiles(list(departments.values())), stamp).rank(title, text)
    return [Place(departments[found.department], found) for found in ranking]
