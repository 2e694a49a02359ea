"""Bringing assignments into line with today's staff list.

Nothing tells this module that someone has moved, since an appointment may simply start or end with the date. Each
step looks for what is out of line, and writes only then, so it is safe to run at any time.
"""

from django.db import transaction
from django.db.models import Exists, OuterRef, Q, QuerySet
from django.utils import timezone

from departments.chart import Chart
from departments.models import Appointment
from edms.accounts.models import User
from edms.audit.models import record
from edms.familiarization import letters, overseeing, standing
from edms.familiarization.checks import locked
from edms.familiarization.delivery import Terms, assign
from edms.familiarization.models import Assignment, Dispatch, Release
from edms.familiarization.models.assignment import IN_FORCE, UNANSWERED, is_current
from edms.familiarization.placement import Placement
from edms.familiarization.scope import last_resort, own_departments, tracked_departments


def reconcile() -> None:
    """For the whole organisation."""
    chart = Chart()
    hand_over(chart, Dispatch.objects.waiting())
    follow_moves(chart, Assignment.objects.all())
    standing.deliver(chart)
    overseeing.renew_pressing(chart)


def catch_up(user: User) -> None:
    """For one person, before they look at their documents. Ordinary staff with no news cost a few small queries."""
    own = Assignment.objects.filter(user=user)
    waiting = Dispatch.objects.waiting()
    leads = (
        own_departments(user)
        or own.filter(release=Release.OVERSEES).exists()
        or waiting.filter(recipient=user).exists()
    )
    if not (leads or displaced(own).exists() or returned(own).exists() or standing.owed_to(user).exists()):
        return
    chart = Chart()
    hand_over(chart, waiting.filter(Q(recipient=user) | Q(department__in=tracked_departments(user, chart))))
    follow_moves(chart, own)
    standing.deliver(chart, user=user)
    overseeing.renew(user, chart)


def hand_over(chart: Chart, waiting: QuerySet[Dispatch]) -> None:
    """What has not been forwarded goes to whoever answers for the department today."""
    moved = []
    for department, recipient in list(waiting.values_list("department", "recipient").distinct()):
        if department not in chart.departments:
            continue
        heir = chart.responsible(chart.departments[department]) or last_resort(User.objects.get(pk=recipient))
        rows, is_vacant = waiting.filter(department=department, recipient=recipient), department not in chart.heads
        if heir.pk != recipient:
            moved += [row for row in rows.select_related("department", "sent_by") if inherit(row, heir, is_vacant)]
    letters.tell_of_vacancies(moved)


@transaction.atomic
def inherit(row: Dispatch, heir: User, is_vacant: bool) -> bool:
    version = locked(row.version_id)
    unchanged = Dispatch.objects.waiting().filter(pk=row.pk, recipient=row.recipient_id)
    if not unchanged.update(recipient=heir, head_was_vacant=is_vacant):
        return False
    row.recipient, row.head_was_vacant = heir, is_vacant
    assign(version, [(heir.pk, row.department_id, Terms(row.sent_by, row.due_on))])
    version.assignments.filter(user=heir).update(announced=False)
    details = {"department": row.department.code, "user": heir.username}
    record(None, "document.hand_over", version.document, version=version.number, **details)
    return True


def works_there() -> Exists:
    return Exists(
        Appointment.objects.current().filter(user=OuterRef("user"), position__department=OuterRef("department"))
    )


def displaced(rows: QuerySet[Assignment]) -> QuerySet[Assignment]:
    return rows.filter(UNANSWERED, IN_FORCE, ~works_there())


def returned(rows: QuerySet[Assignment]) -> QuerySet[Assignment]:
    return rows.filter(is_current(), works_there(), release=Release.LEFT)


def follow_moves(chart: Chart, rows: QuerySet[Assignment]) -> None:
    """Leavers are let off, those who moved are counted in their new place, and those who came back are asked again."""
    if strays := list(displaced(rows)):
        placement = Placement(chart, displaced(rows))
        for row in strays:
            department = placement.department_of(row)
            if department is None:
                change(row, "document.release", release=Release.LEFT, released_at=timezone.now())
            elif department != row.department_id:
                change(row, "document.reassign", department=department)
    for row in list(returned(rows)):
        change(row, "document.reassign", release="", released_at=None, announced=False)


@transaction.atomic
def change(row: Assignment, action: str, **values: object) -> None:
    version = locked(row.version_id)
    if Assignment.objects.filter(is_current(), pk=row.pk, acknowledged_at=None, release=row.release).update(**values):
        record(None, action, version.document, version=version.number, user=row.user.username)
