"""Heads and deputies may open what their departments have to read, for as long as they lead them."""

from django.db.models import Q
from django.utils import timezone

from departments.chart import Chart
from edms.accounts.models import User
from edms.familiarization.models import Assignment, Dispatch, Release
from edms.familiarization.models.assignment import IN_FORCE
from edms.familiarization.scope import own_departments, tracked_departments


def grant(user: User, departments: set[int]) -> None:
    lacking = Q(department__in=departments) & ~Q(version__in=Assignment.objects.filter(user=user).values("version"))
    found = {
        version: department
        for rows in (Assignment.objects.pending(), Dispatch.objects.filter(IN_FORCE, superseded=False))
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


def renew(user: User, chart: Chart) -> None:
    """The rows that are deleted hold no proof: confirming, or being asked to read, makes one an ordinary assignment."""
    tracked = tracked_departments(user, chart)
    lapsed = Assignment.objects.filter(release=Release.OVERSEES, user=user).exclude(department__in=tracked)
    if lapsed.exists():
        lapsed.delete()
    # A manager sees everything anyway, and needs a row only to forward with.
    grant(user, own_departments(user) if user.is_manager else tracked)


def renew_pressing(chart: Chart) -> None:
    """For those who no longer lead, and deputies who should hear of something to forward. Others can wait to look."""
    people = set()
    for pk, department in (
        Assignment.objects.filter(release=Release.OVERSEES).values_list("user", "department").distinct()
    ):
        levels = chart.chain(chart.departments[department]) if department in chart.departments else ()
        if not any(leader.pk == pk for level in levels for leader in chart.leaders(level)):
            people.add(pk)
    for department in Dispatch.objects.waiting().values_list("department", flat=True).distinct():
        people |= {deputy.pk for deputy in chart.deputies[department]}
    for user in User.objects.filter(pk__in=people):
        renew(user, chart)
