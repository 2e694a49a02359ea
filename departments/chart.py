"""The organisation as it stands today, loaded in a fixed number of queries."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property

from django.db.models import F

from departments.models import Appointment, Department, Deputy
from edms.accounts.models import User


class Chart:
    def __init__(self) -> None:
        self.departments: dict[int, Department] = {row.pk: row for row in Department.objects.active()}
        self._children: dict[int | None, list[Department]] = defaultdict(list)
        for department in self.departments.values():
            self._children[department.parent_id].append(department)

    def children(self, department: Department | None) -> list[Department]:
        """The departments right below; below None are the roots."""
        return self._children[department.pk if department else None]

    def subtree(self, tops: Iterable[Department]) -> Iterator[Department]:
        """Each of `tops`, followed by everything below it."""
        for top in tops:
            yield top
            yield from self.subtree(self.children(top))

    def chain(self, department: Department) -> Iterator[Department]:
        """The department, then those above it, nearest first."""
        yield department
        if department.parent_id in self.departments:
            yield from self.chain(self.departments[department.parent_id])

    @cached_property
    def heads(self) -> dict[int, User]:
        """By department id; a vacant one is absent."""
        held = Appointment.objects.current().filter(position__is_head=True).select_related("user", "position")
        return {appointment.position.department_id: appointment.user for appointment in held}

    @cached_property
    def deputies(self) -> dict[int, list[User]]:
        """By department id, temporary deputies first."""
        deputies = defaultdict(list)
        for row in Deputy.objects.current().select_related("user").order_by(F("ends_on").asc(nulls_last=True)):
            deputies[row.department_id].append(row.user)
        return deputies

    def leaders(self, department: Department) -> list[User]:
        """The head, then those who act for the head."""
        return [user for user in (self.heads.get(department.pk), *self.deputies[department.pk]) if user]

    def responsible(self, department: Department) -> User | None:
        """Who gets a department's documents: its head, else a deputy, else the nearest leader above."""
        return next((user for level in self.chain(department) for user in self.leaders(level)), None)


def staff(departments: Iterable[Department]) -> list[Appointment]:
    """Today's appointments in those departments, heads first."""
    held = Appointment.objects.current().filter(position__department__in=list(departments))
    return list(held.select_related("user", "position__department").order_by("-position__is_head", "user__last_name"))
