"""A plan in words, for the preview and the API."""

from collections import Counter
from typing import Any

from django.utils.translation import gettext_lazy as _

from departments.models import Appointment, Position
from edms.accounts.models import User
from edms.audit.wording import field_label, value_text
from edms.staff.importing.plan import Change, Plan

# What is hardest to undo comes first.
KINDS = {
    "people_left": _("People who leave"),
    "people_changed": _("People changed"),
    "people_added": _("New people"),
    "appointments_ended": _("Appointments that end"),
    "appointments_changed": _("Appointments changed"),
    "appointments_added": _("New appointments"),
    "departments_changed": _("Departments changed"),
    "departments_added": _("New departments"),
    "positions_changed": _("Positions changed"),
    "positions_added": _("New positions"),
    "deputies_ended": _("Deputies who step down"),
}
NOUNS = {"user": "people", "deputy": "deputies"}
SHOWN_OF_NEW = {"username", "personnel_number", "email", "code", "parent", "is_head", "starts_on", "ends_on"}


def kind_of(change: Change) -> str:
    model = str(change.subject._meta.model_name)
    noun = NOUNS.get(model, f"{model}s")
    if change.before is None:
        return f"{noun}_added"
    values = change.values
    if isinstance(change.subject, User) and values.get("is_active") is False:
        return "people_left"
    return f"{noun}_ended" if values.get("archived_at") or values.get("ends_on") else f"{noun}_changed"


def counts(plan: Plan) -> dict[str, int]:
    return dict(Counter(map(kind_of, plan.changes())))


def name_of(change: Change) -> str:
    subject = change.subject
    position = subject.position if isinstance(subject, Appointment) else subject
    return f"{subject} ({position.department})" if isinstance(position, Position) else str(subject)


def details_of(change: Change) -> str:
    model, parts = change.subject._meta.label_lower, []
    for name, value in change.values.items():
        if change.before:
            parts.append(f"{field_label(model, name)}: {value_text(change.before[name])} → {value_text(value)}")
        elif name in SHOWN_OF_NEW:
            parts.append(f"{field_label(model, name)}: {value_text(value)}")
    return "; ".join(parts)


def described(change: Change) -> dict[str, Any]:
    return {"kind": kind_of(change), "row": change.row, "name": name_of(change), "details": details_of(change)}
