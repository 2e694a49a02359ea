from collections.abc import Collection
from datetime import date

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from departments.chart import Chart
from departments.models import Appointment, Department
from edms.accounts.access import require_manager
from edms.accounts.models import User
from edms.audit.models import record
from edms.documents import proposals
from edms.documents.models import Status, Version
from edms.familiarization import standing
from edms.familiarization.checks import is_open, locked, require_current, require_not_past
from edms.familiarization.delivery import Terms, assign, dispatch
from edms.familiarization.models import Dispatch
from edms.familiarization.superseding import replaced_by, supersede


@transaction.atomic
def send(
    user: User,
    version: Version,
    codes: Collection[str] = (),
    *,
    everyone: bool = False,
    due_on: date | None = None,
    for_newcomers: bool = False,
    confirm_again: bool = True,
) -> list[Dispatch]:
    """Send a version to the heads of those departments, or straight to everyone. Sending again doubles nothing.

    A new version also goes to the readers of the one that it replaces.
    """
    require_manager(user)
    version = locked(version.pk)
    if not version.is_sendable:
        raise ValidationError(_("The document can be sent once it has been read."), code="not_read")
    require_current(version)
    require_not_past(due_on)
    chart, previous, terms = Chart(), replaced_by(version), Terms(user, due_on)
    chosen = list(chart.departments.values()) if everyone else departments_of(codes, chart)
    if not (chosen or previous):
        raise ValidationError(_("Choose at least one department."), code="required")

    dispatches = supersede(previous, version, chart, terms, confirm_again=confirm_again) if previous else []
    if everyone:
        dispatches += give_to_everyone(version, chart, terms)
    else:
        dispatches += dispatch(version, chart, dict.fromkeys(chosen, terms), by_director=True)
    mark_sent(version)
    choices = {"everyone": everyone, "due_on": due_on and due_on.isoformat()}
    if previous:
        choices["confirm_again"] = confirm_again
    sent_to = [row.department.code for row in dispatches]
    record(user, "document.send", version.document, version=version.number, departments=sent_to, **choices)

    if for_newcomers:
        days = (due_on - timezone.localdate()).days if due_on else None
        for department in [None] if everyone else chosen:
            standing.make_standing(user, version.document, department=department, subtree=True, days=days)
    standing.deliver(chart, document=version.document)
    if chosen and not everyone:
        proposals.learn(
            version, list(Department.objects.filter(dispatches__version=version, dispatches__by_director=True))
        )
    return dispatches


def departments_of(codes: Collection[str], chart: Chart) -> list[Department]:
    known = {department.code: department for department in chart.departments.values()}
    if unknown := [code for code in codes if code not in known]:
        message = _("There is no such department: %(names)s.") % {"names": ", ".join(unknown)}
        raise ValidationError(message, code="unknown_department")
    return [known[code] for code in codes]


def give_to_everyone(version: Version, chart: Chart, terms: Terms) -> list[Dispatch]:
    held = Appointment.objects.current().order_by("pk").values_list("user", "position__department")
    assign(version, ((user, department, terms) for user, department in held))
    version.dispatches.filter(forwarded_at=None).update(forwarded_at=timezone.now())
    everywhere = dict.fromkeys(chart.departments.values(), terms)
    return dispatch(version, chart, everywhere, by_director=True, forwarded=chart.departments)


def mark_sent(version: Version) -> None:
    version.sent_at = version.sent_at or timezone.now()
    version.settle()


def send_sure_versions() -> None:
    """Send what routing is sure of, if the organisation has asked for that. A new version waits for the director."""
    for candidate in Version.objects.filter(status=Status.READY, number=1, routing_is_sure=True).select_related(
        "document"
    ):
        if departments := proposals.sure_departments(candidate):
            send_automatically(candidate, departments)


@transaction.atomic
def send_automatically(version: Version, departments: list[Department]) -> None:
    version = locked(version.pk)
    if version.status == Status.READY and is_open(version) and version.document.versions.count() == 1:
        dispatch(version, Chart(), dict.fromkeys(departments, Terms(None)), by_director=True)
        mark_sent(version)
        sent_to = [department.code for department in departments]
        record(None, "document.send", version.document, version=version.number, departments=sent_to, automatic=True)


@transaction.atomic
def set_due_date(user: User, version: Version, due_on: date | None) -> None:
    """Move or lift the due date of all who have yet to confirm."""
    require_manager(user)
    version = locked(version.pk)
    require_current(version)
    require_not_past(due_on)
    if not version.sent_at:
        raise ValidationError(_("Send the document first."), code="not_sent")
    version.dispatches.update(due_on=due_on)
    version.assignments.pending().update(due_on=due_on)
    record(user, "document.set_due", version.document, version=version.number, due_on=due_on and due_on.isoformat())
