"""Counts of who has read and who has not, summed up the tree of departments."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from django.db.models import Exists, OuterRef, Q, QuerySet
from django.http import Http404

from departments.chart import Chart
from departments.models import Appointment, Department
from edms.accounts.models import User
from edms.documents.models import Version
from edms.familiarization.models import Assignment, Dispatch
from edms.familiarization.models.assignment import AssignmentQuerySet, tally
from edms.familiarization.scope import require_tracker, tracked_departments

MOST_BARS = 30


@dataclass(frozen=True)
class Tally:
    confirmed: int = 0
    waiting: int = 0
    overdue: int = 0  # a part of `waiting`

    @classmethod
    def of(cls, parts: Iterable["Tally"]) -> "Tally":
        return cls(*map(sum, zip(*((part.confirmed, part.waiting, part.overdue) for part in parts), strict=True)))

    @property
    def total(self) -> int:
        return self.confirmed + self.waiting


@dataclass(frozen=True)
class Branch:
    department: Department
    tally: Tally  # with the departments below
    children: list["Branch"]
    dispatch: Dispatch | None = None


class Scope:
    """The departments that a user follows, or the part of them from one department down."""

    def __init__(self, user: User, code: str = "") -> None:
        require_tracker(user)
        self.chart = chart = Chart()
        self.ids = None if user.is_manager else tracked_departments(user, chart)  # None: all, archived ones too
        self.chosen = None
        if code:
            self.chosen = next((row for row in self.departments() if row.code == code), None)
            if self.chosen is None:
                raise Http404
            self.ids = {row.pk for row in chart.subtree([self.chosen])}

    def departments(self) -> list[Department]:
        return [row for pk, row in self.chart.departments.items() if self.ids is None or pk in self.ids]

    def covers(self, field: str = "department") -> Q:
        return Q() if self.ids is None else Q(**{f"{field}__in": self.ids})

    def branches(self, *counts: Iterable[Mapping[str, Any]], dispatches: Iterable[Dispatch] = ()) -> list[Branch]:
        """A tree of the departments that have something to show. `counts` are rows of a department and its tally."""
        own: dict[int, Counter[str]] = defaultdict(Counter)
        for row in (row for rows in counts for row in rows):
            own[row["department"]].update({name: count for name, count in row.items() if name != "department"})
        dispatched = {row.department_id: row for row in dispatches}

        def grow(departments: Iterable[Department]) -> Iterator[Branch]:
            for row in departments:
                children = list(grow(self.chart.children(row)))
                if row.pk in own or row.pk in dispatched:
                    total = Tally.of([Tally(**own[row.pk]), *(child.tally for child in children)])
                    yield Branch(row, total, children, dispatched.get(row.pk))
                else:
                    yield from children

        inside = {row.pk: row for row in self.departments()}
        archived = Department.objects.filter(pk__in=own.keys() - inside.keys())
        return list(grow([*(row for row in inside.values() if row.parent_id not in inside), *archived]))


def upper_levels(branches: list[Branch], room: int = MOST_BARS) -> list[Branch]:
    """As many whole levels of the tree as fit on a page; a lone top always shows its children."""
    depth, shown, level = 0, 0, branches
    while level and (shown <= 1 or shown + len(level) <= room):
        depth, shown, level = depth + 1, shown + len(level), [child for branch in level for child in branch.children]

    def cut(level: list[Branch], depth: int) -> list[Branch]:
        return [replace(branch, children=cut(branch.children, depth - 1)) for branch in level] if depth else []

    return cut(branches, depth)


class Progress:
    """One version, as far as a manager or head may follow it."""

    def __init__(self, scope: Scope, version: Version) -> None:
        self.scope, self.version = scope, version
        self.assignments: AssignmentQuerySet = Assignment.objects.on_record().filter(scope.covers(), version=version)

    def branches(self) -> list[Branch]:
        counts = self.assignments.values("department").annotate(**tally())
        return self.scope.branches(counts, dispatches=self.version.dispatches.filter(self.scope.covers()))

    def unreached(self) -> QuerySet[Appointment]:
        """Those in the departments that have the version who have not been given it."""
        has_it = Assignment.objects.asked().filter(version=self.version, user=OuterRef("user"))
        dispatched = self.version.dispatches.filter(self.scope.covers(), superseded=False).values("department")
        return Appointment.objects.current().filter(~Exists(has_it), position__department__in=dispatched)
