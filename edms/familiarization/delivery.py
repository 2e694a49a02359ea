"""The only place where people are given a version to read. Callers check rights and hold the version's lock."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass
from datetime import date

from django.utils import timezone

from departments.chart import Chart
from departments.models import Appointment, Department
from edms.accounts.models import User
from edms.documents.models import Version
from edms.familiarization import letters
from edms.familiarization.models import Assignment, Dispatch
from edms.familiarization.scope import last_resort

# What is written anew when one who had left, or only oversaw a version, is asked to read it.
RENEWED = ["department", "sent_by", "on_behalf_of", "sent_at", "due_on", "announced", "released_at", "release"]


@dataclass(frozen=True)
class Terms:
    sent_by: User | None  # None: the site, by itself
    due_on: date | None = None
    on_behalf_of: User | None = None


Reader = tuple[int, int, Terms]  # the ids of a person and of the department where they are counted


def assign(version: Version, readers: Iterable[Reader]) -> list[Assignment]:
    """Give the version to those who do not have it yet. One who is reached again gets the earlier due date."""
    reached = dict(version.assignments.asked().values_list("user", "due_on"))
    new, sooner = {}, defaultdict(list)
    for user, department, terms in readers:
        if user in reached:
            if terms.due_on and terms.due_on < (reached[user] or date.max):
                sooner[terms.due_on].append(user)
        elif user not in new:
            new[user] = Assignment(version=version, user_id=user, department_id=department, **vars(terms))
    for due_on in sorted(sooner, reverse=True):
        version.assignments.pending().filter(user__in=sooner[due_on]).update(due_on=due_on)
    return Assignment.objects.bulk_create(
        new.values(), update_conflicts=True, unique_fields=["version", "user"], update_fields=RENEWED
    )


def dispatch(
    version: Version,
    chart: Chart,
    departments: Mapping[Department, Terms],
    *,
    by_director: bool,
    forwarded: Collection[int] = (),
) -> list[Dispatch]:
    """Hand the version to each department that lacks it. Those whose ids are in `forwarded` need no passing on."""
    reached = set(version.dispatches.values_list("department", flat=True))
    dispatches = Dispatch.objects.bulk_create(
        Dispatch(
            version=version,
            department=department,
            recipient=chart.responsible(department) or last_resort(terms.sent_by or version.uploaded_by),
            head_was_vacant=department.pk not in chart.heads,
            sent_by=terms.sent_by,
            by_director=by_director,
            due_on=terms.due_on,
            forwarded_at=timezone.now() if department.pk in forwarded else None,
        )
        for department, terms in departments.items()
        if department.pk not in reached
    )
    # One who stands in for a vacant head is counted in their own department, if that gets the version too.
    stand_ins = {row.recipient_id for row in dispatches if row.head_was_vacant}
    employed = set(Appointment.objects.current().filter(user__in=stand_ins).values_list("user", "position__department"))
    needed = [row for row in dispatches if not (row.head_was_vacant and row.forwarded_at)]
    needed.sort(key=lambda row: (row.recipient_id, row.department_id) not in employed)
    assign(version, ((row.recipient_id, row.department_id, departments[row.department]) for row in needed))
    letters.tell_of_vacancies(dispatches)
    return dispatches
