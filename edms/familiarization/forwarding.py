from collections.abc import Collection

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from departments.chart import Chart, staff
from edms.accounts.models import User
from edms.audit.models import record
from edms.documents.models import Version
from edms.familiarization.delivery import assign, dispatch
from edms.familiarization.models import Assignment
from edms.familiarization.scope import led_departments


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
    version = Version.objects.select_for_update().get(pk=assignment.version_id)
    chart = Chart()
    led = led_departments(user, version, chart)
    if assignment.user_id != user.pk or not led:
        raise PermissionDenied(_("Only the head of a department can forward a document."))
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

    before = version.assignments.count()
    dispatch(version, user, lower, chart, by_director=False)
    assign(version, user, ((held.user, held.position.department) for held in people))
    touched = {row for held in people for row in chart.chain(held.position.department)}
    touched |= {row for department in lower for row in list(chart.chain(department))[1:]}
    done = whole | touched.intersection(led)
    version.dispatches.filter(department__in=done, forwarded_at=None).update(forwarded_at=timezone.now())
    chosen = {"users": sorted(named), "departments": sorted(codes), "everyone": everyone}
    record(user, "document.forward", version.document, version=version.number, **chosen)
    return version.assignments.count() - before
