"""Logging what an edit changed, field by field."""

from typing import Any

from django.db import models

from edms.accounts.models import User
from edms.audit.models import Event, event

UNLOGGED = {"id", "last_login", "date_joined"}
RIGHTS = {"is_director", "is_superuser"}


def snapshot(row: models.Model) -> dict[str, Any]:
    return {field.name: getattr(row, field.name) for field in row._meta.concrete_fields if field.name not in UNLOGGED}


def changed(row: models.Model, before: dict[str, Any] | None) -> dict[str, Any]:
    """The new values. `before` is a snapshot, or None for a new row."""
    now = snapshot(row)
    if before is not None:
        return {name: value for name, value in now.items() if value != before[name]}
    if isinstance(row, User) and not row.has_usable_password():
        del now["password"]
    return {name: value for name, value in now.items() if value}


def as_text(values: dict[str, Any]) -> dict[str, str]:
    return {
        name: "***" if name == "password" else "" if value is None else str(value) for name, value in values.items()
    }


def events_of(actor: User, row: models.Model, before: dict[str, Any] | None, **details: object) -> list[Event]:
    """Changes of rights, and leaving, get events of their own, so that they can be filtered for."""
    changes = changed(row, before)
    groups: dict[str, dict[str, Any]] = {"create": changes} if before is None else {}
    for name, value in changes.items():
        if name in RIGHTS:
            groups.setdefault("rights", {})[name] = value
        elif before is not None:
            verb = {"is_active": "return" if value else "leave", "archived_at": "archive" if value else "edit"}
            groups.setdefault(verb.get(name, "edit"), {})[name] = value
    events = []
    for action, values in groups.items():
        old = {"before": as_text({name: before[name] for name in values})} if before else {}
        events.append(event(actor, f"{row._meta.model_name}.{action}", row, changes=as_text(values), **old, **details))
    return events


def save_and_record(actor: User, row: models.Model) -> None:
    before = snapshot(row._meta.base_manager.get(pk=row.pk)) if row.pk else None
    row.save()
    Event.objects.bulk_create(events_of(actor, row, before))
