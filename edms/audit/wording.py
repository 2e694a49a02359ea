"""An event's details as lines that a person can read."""

import re
from collections.abc import Iterator

from django.apps import apps
from django.core.exceptions import FieldDoesNotExist
from django.utils.text import Truncator
from django.utils.translation import gettext as _

from edms.audit.labels import DETAILS
from edms.audit.models import Event

LONGEST_VALUE = 200  # the API gives it whole


def field_label(model: str, name: str) -> str:
    special = {"is_active": _("works here"), "archived_at": _("archived"), "position": _("job title")}
    special["department"] = _("department")
    try:
        return special.get(name) or str(getattr(apps.get_model(model)._meta.get_field(name), "verbose_name", name))
    except (LookupError, FieldDoesNotExist):
        return name


def value_text(value: object) -> str:
    if isinstance(value, list):
        return ", ".join(map(value_text, value))
    if isinstance(value, dict):
        return ", ".join(f"{name}: {value_text(inner)}" for name, inner in value.items())
    text = "" if value is None else str(value)
    text = re.sub(r"^(\d{4})-(\d\d)-(\d\d)$", r"\3.\2.\1", text)
    return {"True": _("yes"), "False": _("no"), "": "—"}.get(text, text)


def lines(event: Event) -> Iterator[str]:
    def short(value: object) -> str:
        return Truncator(value_text(value)).chars(LONGEST_VALUE)

    details = dict(event.details)
    if isinstance(details.get("changes"), dict):
        before = details.pop("before", {})
        for name, value in details.pop("changes").items():
            old = f"{short(before[name])} → " if name in before else ""
            yield f"{field_label(event.target_type, name)}: {old}{short(value)}"
    for name, value in details.items():
        if value not in (None, "", []):
            yield f"{DETAILS.get(name, name)}: {short(value)}"
