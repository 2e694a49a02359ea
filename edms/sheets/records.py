"""What the familiarization sheet and a person's record say."""

from collections.abc import Iterable
from datetime import date

from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import pgettext

from departments.models import Appointment
from edms.accounts.models import User
from edms.documents.models import Version
from edms.familiarization.models import Assignment, Release
from edms.familiarization.models.assignment import AssignmentQuerySet
from edms.sheets.access import Readers, confirmations
from edms.sheets.tables import Column, Table, as_text

BY_DEPARTMENT = ("department__name", "user__last_name", "user__first_name", "pk")


def familiarization_sheet(readers: Readers) -> Table:
    version, scope = readers.version, readers.scope
    related = ("user", "department", "sent_by", "on_behalf_of", "recorded_by", "carried_from__version")
    assignments = list(readers.rows.prefetch_related(*related).order_by(*BY_DEPARTMENT))
    positions = positions_of(readers.rows)
    for row in assignments:
        row.version = version
    confirmed = sum(bool(row.acknowledged_at or row.carried_from_id) for row in assignments)
    waiting = sum(row.is_pending and row.user.is_active for row in assignments)
    facts = [(_("Document"), describe(version)), (_("Version"), str(version.number)), ("SHA-256", version.sha256)]
    if version.document.withdrawn_at:
        facts.append((_("Withdrawn"), as_text(version.document.withdrawn_at)))
    if version.document.repealed_at:
        facts.append((_("Repealed"), as_text(version.document.repealed_at)))
    if scope.ids is not None:
        tops = [row.name for row in scope.departments() if row.parent_id not in scope.ids]
        facts.append((_("Department"), ", ".join(tops)))
    count = _("%(confirmed)d of %(total)d") % {"confirmed": confirmed, "total": confirmed + waiting}
    facts += [(pgettext("count", "Confirmed"), count), _drawn_up(readers.user)]
    columns = [Column(_("No."), 6), Column(_("Full name"), 26), Column(_("Position"), 24), Column(_("Department"), 20)]
    rows = [
        [
            number,
            row.signed_name or str(row.user),
            row.signed_position if row.acknowledged_at else positions.get(row.pk, ""),
            row.signed_department or row.department.name,
            *_proof(row),
        ]
        for number, row in enumerate(assignments, 1)
    ]
    footer = f"{_('Version')} {version.number}, SHA-256 {version.sha256}"
    return Table(_("Familiarization sheet"), facts, [*columns, *_proof_columns()], rows, _notice(), footer)


def personal_record(user: User, person: User) -> Table:
    columns = [Column(_("No."), 6), Column(_("Document"), 34), Column("SHA-256", 19), Column(_("Confirmed as"), 23)]
    rows = [
        [
            number,
            f"{describe(row.version)}\n{_('Version')} {row.version.number}",
            row.signed_sha256,
            ", ".join(filter(None, (row.signed_name, row.signed_position, row.signed_department))),
            *_proof(row),
        ]
        for number, row in enumerate(confirmations(user, person).reverse(), 1)
    ]
    facts = [(_("Full name"), str(person)), _drawn_up(user)]
    notice = _notice()
    if user != person and not user.is_manager:
        notice += " " + _("Only documents of the departments under the person who drew this up are listed.")
    return Table(_("Personal record"), facts, [*columns, *_proof_columns()], rows, notice, str(person))


def describe(version: Version) -> str:
    """The title, with the number and the date where the document has them."""
    document = version.document
    details = [f"{_('No.')} {document.number}" if document.number else "", as_text(document.issued_on)]
    return f"{document.title} ({', '.join(filter(None, details))})" if any(details) else document.title


def positions_of(rows: AssignmentQuerySet) -> dict[int, str]:
    """By assignment id: the person's latest position in the department where the assignment counts."""
    held = Appointment.objects.filter(user__in=rows.values("user")).order_by("starts_on", "pk")
    titles = {(row[0], row[1]): row[2] for row in held.values_list("user", "position__department", "position__title")}
    return {pk: titles.get((user, place), "") for pk, user, place in rows.values_list("pk", "user", "department")}


def _drawn_up(user: User) -> tuple[str, str]:
    return _("Drawn up"), f"{as_text(timezone.now())} ({timezone.get_current_timezone_name()}), {user}"


def _notice() -> str:
    return _("A confirmation on the site is not a qualified electronic signature.")


def _proof_columns() -> list[Column]:
    widths = {_("Received"): 13, _("Received from"): 18, _("Confirmed at"): 16, _("Outcome"): 19, _("Comment"): 26}
    return [Column(*column) for column in widths.items()]


def _proof(row: Assignment) -> Iterable[str | date | None]:
    sender = row.sent_by.get_short_name() if row.sent_by else _("automatically")
    if row.on_behalf_of:
        sender = _("%(deputy)s, acting for %(head)s") % {"deputy": sender, "head": row.on_behalf_of.get_short_name()}
    proof = row.carried_from or row
    confirmed_at: date | None = proof.acknowledged_at
    if proof.on_paper:
        confirmed_at = timezone.localdate(proof.acknowledged_at)
    return row.sent_at, sender, confirmed_at, _outcome(row), row.comment


def _outcome(row: Assignment) -> str:
    if row.on_paper and row.recorded_by:
        return _("on paper; recorded by %(name)s") % {"name": row.recorded_by.get_short_name()}
    if row.acknowledged_at:
        return _("on the site")
    if earlier := row.carried_from:
        text = _("version %(number)d was confirmed, and that stands") % {"number": earlier.version.number}
        return f"{text} ({_('on paper')})" if earlier.on_paper else text
    if row.release == Release.SUPERSEDED:
        return _("got a newer version first")
    if row.release or not row.user.is_active:
        return _("left before confirming")
    if row.is_overdue:
        return _("not confirmed; was due on %(date)s") % {"date": as_text(row.due_on)}
    return _("opened, not confirmed") if row.opened_at else _("not confirmed")
