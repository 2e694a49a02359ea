"""Heads and deputies may open what their departments have to read, for as long as they lead them."""

from django.db.models import Exists, OuterRef, Q
from django.utils import timezone

from departments.chart import Chart
from edms.accounts.models import User
from edms.familiarization.models import Assignment, Dispatch, Release
from edms.familiarization.models.assignment import is_current
from edms.familiarization.scope import own_departments, tracked_departments


def grant(user: User, chart: Chart) -> None:
    """A manager sees everything anyway, and needs a row only to forward with."""
    departments = own_departments(user) if user.is_manager else tracked_departments(user, chart)
    lacking = Q(~Exists(Assignment.objects.filter(user=user, version=OuterRef("version"))), department__in=departments)
    found = {
        version: department
        for rows in (Assignment.objects.pending(), Dispatch.objects.filter(is_current()))
        for version, department in rows.filter(lacking).values_list("version", "department").distinct()
    }
    now = timezone.now()
    Assignment.objects.bulk_create(
        (
            Assignment(version_id=version, user=user, department_id=pk, release=Release.OVERSEES, released_at=now)
            for version, pk in found.items()
        ),
        ignore_conflicts=True,
    )


def revoke(chart: Chart, user: User | None = None) -> None:
    """These rows hold no proof: confirming, or being asked to read, makes one an ordinary assignment."""
    rows = Assignment.objects.filter(release=Release.OVERSEES)
    for pk, department in list((rows.filter(user=user) if user else rows).values_list("user", "department").distinct()):
        levels = chart.chain(chart.departments[department]) if department in chart.departments else ()
        if not any(leader.pk == pk for level in levels for leader in chart.leaders(level)):
            rows.filter(user=pk, department=department).delete()
