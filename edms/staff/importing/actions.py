from collections import Counter

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from departments.models import Appointment, Department, Deputy, Position
from edms.accounts import tokens
from edms.accounts.access import require_admin
from edms.accounts.models import User
from edms.audit.changes import events_of
from edms.audit.models import Event, record
from edms.staff.importing.entries import Reader
from edms.staff.importing.moves import Moves
from edms.staff.importing.plan import Change, Plan
from edms.staff.importing.roster import Roster
from edms.staff.importing.seats import Seats
from edms.staff.importing.summary import kind_of
from edms.staff.importing.tables import Table
from edms.staff.importing.tree import Tree
from edms.staff.people import locked_admins


def preview(actor: User, table: Table, complete: bool = False) -> Plan:
    """`complete`: whoever is not in the table has left."""
    require_admin(actor)
    plan = Plan()
    entries = Reader(table, plan).entries()
    if not (entries or plan.problems):
        raise ValidationError(_("There are no rows below the column names."), code="empty")
    roster = Roster(plan, entries)
    present = [entry for entry in entries if not entry.ended_before(plan.today)]
    Moves(actor, Seats(plan, present, Tree(plan, present), roster), complete)
    plan.problems.sort()
    return plan


@transaction.atomic
def apply(actor: User, table: Table, file_name: str, complete: bool = False, fingerprint: str | None = None) -> Plan:
    """A plan that has problems is returned unwritten. `fingerprint` is that of the preview that the admin agreed to."""
    locked_admins()
    plan = preview(actor, table, complete)
    if plan.problems:
        return plan
    if fingerprint is not None and fingerprint != plan.fingerprint():
        message = _("The staff has changed since this preview. Nothing was imported: look through it again.")
        raise ValidationError(message, code="stale")
    write(plan)
    events = (events_of(actor, change.subject, change.before, file=file_name) for change in plan.changes())
    Event.objects.bulk_create((event for group in events for event in group), batch_size=1000)
    totals = Counter(kind_of(change).partition("_")[2].replace("left", "ended") for change in plan.changes())
    record(actor, "staff.import", actor, file=file_name, **totals)
    for owner in User.objects.filter(is_active=False, auth_token__isnull=False):
        tokens.revoke(actor, owner)
    return plan


def write(plan: Plan) -> None:
    for change in list(plan.changes(Department)):
        save_from_top(change.subject)  # type: ignore[arg-type]
    for model in (User, Position, Appointment, Deputy):
        changes = list(plan.changes(model))
        # A department's old head position steps down before the new one steps up.
        for change in sorted((one for one in changes if one.before), key=becomes_head):
            change.subject.save(update_fields=list(change.values))
        model.objects.bulk_create([one.subject for one in changes if not one.before], batch_size=1000)  # type: ignore


def save_from_top(department: Department) -> None:
    if department.parent and not department.parent.pk:
        save_from_top(department.parent)
    department.save()


def becomes_head(change: Change) -> bool:
    return bool(change.values.get("is_head"))
