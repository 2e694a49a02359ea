from collections import defaultdict

from django.db.models import QuerySet

from departments.chart import Chart
from departments.models import Appointment
from edms.familiarization.models import Assignment, Dispatch


class Placement:
    """Where the people of some assignments belong today, in a fixed number of queries."""

    def __init__(self, chart: Chart, rows: QuerySet[Assignment]) -> None:
        self.chart = chart
        self.workplaces: dict[int, list[int]] = defaultdict(list)
        held = Appointment.objects.current().filter(user__in=rows.values("user")).order_by("pk")
        for user, department in held.values_list("user", "position__department"):
            self.workplaces[user].append(department)
        dispatches = Dispatch.objects.filter(version__in=rows.values("version"))
        self.reached = set(dispatches.values_list("version", "department"))
        self.to_forward = set(
            dispatches.waiting().filter(recipient__is_active=True).values_list("version", "recipient")
        )

    def department_of(self, row: Assignment) -> int | None:
        """The id of the department where the person is now counted; None if the version no longer concerns them."""
        workplaces, known = self.workplaces[row.user_id], self.chart.departments
        if row.department_id in workplaces or (row.version_id, row.user_id) in self.to_forward:
            return row.department_id
        for pk in workplaces:
            if pk in known and any((row.version_id, level.pk) in self.reached for level in self.chart.chain(known[pk])):
                return pk
        stand_in = self.chart.responsible(known[row.department_id]) if row.department_id in known else None
        return row.department_id if stand_in and stand_in.pk == row.user_id else None
