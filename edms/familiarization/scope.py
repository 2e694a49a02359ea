"""Who answers for whom. Rights follow today's chart, so a deputy's begin and end with their dates."""

from django.core.exceptions import PermissionDenied
from django.utils.translation import gettext as _

from departments.chart import Chart
from departments.models import Appointment, Department, Deputy
from edms.accounts.models import User
from edms.documents.models import Version
from edms.familiarization.models.assignment import Assignment, AssignmentQuerySet


def own_departments(user: User) -> set[int]:
    """The ids of the departments whose head or deputy the user is today."""
    headed = Appointment.objects.current().filter(user=user, position__is_head=True).values_list("position__department")
    return {pk for (pk,) in headed.union(Deputy.objects.current().filter(user=user).values_list("department"))}


def tracked_departments(user: User, chart: Chart) -> set[int]:
    """The ids of a head's or deputy's departments, and of all below them."""
    own = [chart.departments[pk] for pk in own_departments(user) if pk in chart.departments]
    return {department.pk for department in chart.subtree(own)}


def is_tracker(user: User) -> bool:
    return user.is_manager or bool(own_departments(user))


def require_tracker(user: User) -> None:
    if not is_tracker(user):
        raise PermissionDenied(_("Only the director and heads of departments see who has read a document."))


def trackable(user: User, version: Version) -> AssignmentQuerySet:
    """The rows that the user may follow, leavers' too: all for a manager, none for ordinary staff."""
    rows = Assignment.objects.on_record().filter(version=version)
    if user.is_manager:
        return rows
    return rows.filter(department__in=tracked_departments(user, Chart())) if own_departments(user) else rows.none()


def led_departments(user: User, version: Version, chart: Chart) -> list[Department]:
    """Where the user answers for this version: they may forward it there and below."""
    recipients = dict(version.dispatches.values_list("department", "recipient"))

    def is_led(department: Department) -> bool:
        if user in chart.leaders(department):
            return any(level.pk in recipients for level in chart.chain(department))
        if department.pk not in recipients or department.pk in chart.heads:
            return False
        return user == chart.responsible(department) or (user.is_manager and recipients[department.pk] == user.pk)

    return [department for department in chart.subtree(chart.children(None)) if is_led(department)]


def acting_for(user: User, department: Department, chart: Chart) -> User | None:
    """The head in whose name a deputy acts in that department; None if the user acts in their own."""
    levels = [level.pk for level in chart.chain(department) if user in chart.leaders(level)]
    heads = [chart.heads.get(pk) for pk in levels]
    return None if user in heads else next(iter(heads), None)


def last_resort(sender: User) -> User:
    """Who answers when no head or deputy does: the sender if they are a manager, else the director."""
    if sender.is_active and sender.is_manager:
        return sender
    active = User.objects.filter(is_active=True)
    return active.filter(is_director=True).first() or active.filter(is_superuser=True).first() or sender
