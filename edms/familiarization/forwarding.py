from collections.abc import Collection, Iterable

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from departments.chart import Chart, staff
from departments.models import Department
from edms.accounts.models import User
from edms.audit.models import record
from edms.documents.models import Version
from edms.familiarization.checks import locked, require_current
from edms.familiarization.delivery import Terms, assign, dispatch
from edms.familiarization.models import Assignment
from edms.familiarization.scope import acting_for, led_departments


@transaction.atomic
def forward(
    user: User,
    assignment: Assignment,
    usernames: Collection[str] = (),
    codes: Collection[str] = (),
    *,
    everyone: bool = False,
) -> int:
    """Pass a version to subordinates and lower departments, and return how many people newly got it.

    Naming one's own department means everyone in it: its staff and the departments right below.
    """
    version = locked(assignment.version_id)
    chart = Chart()
    led = led_departments(user, version, chart)
    if assignment.user_id != user.pk or not led:
        raise PermissionDenied(_("Only the head of a department can forward a document."))
    require_current(version)
    if not (usernames or codes or everyone):
        raise ValidationError(_("Choose at least one person or department."), code="required")

    scope = {department.code: department for department in chart.subtree(led)}
    appointments = staff(scope.values())
    named = set(usernames)
    strangers = (named - {held.user.username for held in appointments}) | (set(codes) - set(scope))
    if strangers:
        message = _("You can forward only within your own department, and these are not in it: %(names)s.")
        raise ValidationError(message % {"names": ", ".join(sorted(strangers))}, code="not_subordinate")

    whole = {department for department in led if everyone or department.code in codes}
    lower = [scope[code] for code in codes] + [child for top in whole for child in chart.children(top)]
    lower += [
        held.position.department for held in appointments if held.position.is_head and held.user.username in named
    ]
    # A lower department with no leader of its own falls to this user, who has just asked for all of it.
    whole |= {row for row in chart.subtree(lower) if not chart.leaders(row) and chart.responsible(row) in (user, None)}
    lower += [child for top in whole for child in chart.children(top)]
    people = [held for held in appointments if held.position.department in whole or held.user.username in named]

    terms = terms_within(scope.values(), user, version, chart)
    before = version.assignments.asked().count()
    assign(version, ((held.user_id, held.position.department_id, terms[held.position.department]) for held in people))
    dispatch(version, chart, {row: terms[row] for row in lower}, by_director=False, forwarded={row.pk for row in whole})
    touched = {row for held in people for row in chart.chain(held.position.department)}
    touched |= {row for department in lower for row in list(chart.chain(department))[1:]}
    done = whole | touched.intersection(led)
    version.dispatches.filter(department__in=done, forwarded_at=None).update(forwarded_at=timezone.now())
    chosen = {"users": sorted(named), "departments": sorted(codes), "everyone": everyone}
    if heads := {head.username for row in done if (head := terms[row].on_behalf_of)}:
        chosen["on_behalf_of"] = sorted(heads)
    record(user, "document.forward", version.document, version=version.number, **chosen)
    return version.assignments.asked().count() - before


def terms_within(
    departments: Iterable[Department], user: User, version: Version, chart: Chart
) -> dict[Department, Terms]:
    """Forwarding keeps the due date of the nearest department that has the version."""
    due = dict(version.dispatches.values_list("department", "due_on"))
    return {
        department: Terms(
            sent_by=user,
            due_on=next((due[level.pk] for level in chart.chain(department) if level.pk in due), None),
            on_behalf_of=acting_for(user, department, chart),
        )
        for department in departments
    }
