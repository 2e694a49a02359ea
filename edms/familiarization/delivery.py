"""The only place where dispatches and assignments are made. Callers check rights and hold the version's lock."""

from collections.abc import Iterable

from departments.chart import Chart, staff
from departments.models import Department
from edms.accounts.models import User
from edms.documents.models import Version
from edms.familiarization.models import Assignment, Dispatch


def assign(version: Version, sender: User, people: Iterable[tuple[User, Department]]) -> list[Assignment]:
    """Give the version to those who do not have it yet."""
    reached = set(version.assignments.values_list("user", flat=True))
    new = []
    for user, department in people:
        if user.pk not in reached:
            reached.add(user.pk)
            new.append(Assignment(version=version, user=user, department=department, sent_by=sender))
    return Assignment.objects.bulk_create(new)


def dispatch(
    version: Version, sender: User, departments: Iterable[Department], chart: Chart, *, by_director: bool
) -> list[Dispatch]:
    """Hand the version to each department that lacks it. With nobody to take it, it stays with the sender."""
    reached = set(version.dispatches.values_list("department", flat=True))
    new = [department for department in dict.fromkeys(departments) if department.pk not in reached]
    employed = {(held.user_id, held.position.department_id) for held in staff(new)}
    dispatches = Dispatch.objects.bulk_create(
        Dispatch(
            version=version,
            department=department,
            recipient=chart.responsible(department) or sender,
            head_was_vacant=department.pk not in chart.heads,
            sent_by=sender,
            by_director=by_director,
        )
        for department in new
    )
    # One who stands in for a vacant head is counted in their own department, if that gets the version too.
    own_first = sorted(dispatches, key=lambda row: (row.recipient_id, row.department_id) not in employed)
    assign(version, sender, ((row.recipient, row.department) for row in own_first))
    return dispatches
