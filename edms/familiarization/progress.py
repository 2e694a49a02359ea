"""Who has read a version and who has not, as a tree of departments."""

from collections import defaultdict
from dataclasses import dataclass

from django.core.exceptions import PermissionDenied
from django.utils.translation import gettext as _

from departments.chart import Chart, staff
from departments.models import Department
from edms.accounts.models import User
from edms.documents.models import Version
from edms.familiarization.models import Assignment, Dispatch
from edms.familiarization.scope import led_departments


@dataclass(frozen=True)
class Branch:
    department: Department
    dispatch: Dispatch | None
    assignments: list[Assignment]
    unreached: list[User]  # its staff who have not been given the version
    children: list["Branch"]

    @property
    def total(self) -> int:
        return len(self.assignments) + sum(child.total for child in self.children)

    @property
    def confirmed(self) -> int:
        own = sum(assignment.acknowledged_at is not None for assignment in self.assignments)
        return own + sum(child.confirmed for child in self.children)


def progress(user: User, version: Version) -> list[Branch]:
    """All of it for a manager, their own departments for a head. Colleagues do not see one another."""
    chart = Chart()
    dispatches = {row.department_id: row for row in version.dispatches.select_related("recipient", "department")}
    if user.is_manager:
        archived = [row.department for row in dispatches.values() if row.department.archived_at]
        tops = [*chart.children(None), *archived]
    else:
        led = led_departments(user, version, chart)
        tops = [row for row in led if not set(list(chart.chain(row))[1:]).intersection(led)]
        if not tops:
            raise PermissionDenied(_("Only the director and heads of departments see who has read a document."))

    assignments, unreached = defaultdict(list), defaultdict(list)
    for assignment in version.assignments.counted().select_related("user").order_by("pk"):
        assignments[assignment.department_id].append(assignment)
    seen = set(version.assignments.values_list("user", flat=True))
    for held in staff(row.department for row in dispatches.values()):
        if held.user_id not in seen:
            seen.add(held.user_id)
            unreached[held.position.department_id].append(held.user)

    def branches(departments: list[Department]) -> list[Branch]:
        found = []
        for row in departments:
            children = branches(chart.children(row))
            if row.pk in dispatches or assignments[row.pk]:
                found.append(Branch(row, dispatches.get(row.pk), assignments[row.pk], unreached[row.pk], children))
            else:
                found += children
        return found

    return branches(tops)
