"""Checking doubtful values."""

from collections.abc import Mapping
from typing import TYPE_CHECKING

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import F
from django.utils.translation import gettext as _

from edms.accounts.access import require_admin
from edms.accounts.models import User
from edms.audit.models import record
from edms.filled_forms import engine
from edms.filled_forms.models import FieldValue, FilledPage, PaperForm
from edms.web.text import one_line

if TYPE_CHECKING:
    from recognition.forms import Form

LONGEST_VALUE = 500


def review(user: User, page: FilledPage, values: Mapping[str, object]) -> None:
    """Take these values, by field name, as a person's reading. A value of a list also becomes an example."""
    require_admin(user)
    form = engine.plain(page.form)
    with transaction.atomic():
        FilledPage.objects.filter(pk=page.pk).update(status=F("status"))  # locks it against a reading
        rows = {row.name: row for row in page.field_values.all()}
        if not rows:
            raise ValidationError(_("This page has not been read."), code="not_read")
        for name, value in values.items():
            if not (row := rows.get(name)):
                raise ValidationError(_("The page has no field “%(name)s”.") % {"name": name}, code="no_field")
            row.value, row.checked_by = _accepted(page.form, row, value), user
            row.save(update_fields=["value", "checked_by"])
            if row.writing and row.value:
                page.form.examples.update_or_create(image=row.writing.name, defaults={"label": str(row.value)})
            elif row.writing:
                page.form.examples.filter(image=row.writing.name).delete()
        settle(page, form)
        changes = {name: rows[name].value for name in values}
        record(user, "form.review", page.form, file=page.file_name, page=page.number, values=changes)


def _accepted(form: PaperForm, row: FieldValue, value: object) -> str | bool:
    if row.is_yes_or_no and isinstance(value, bool):
        return value
    if row.is_yes_or_no or not isinstance(value, str):
        cause = _("The value must be true or false.") if row.is_yes_or_no else _("The value must be text.")
    elif value == row.value or value in choices_of(form, row):
        return value
    elif (text := one_line(value)) and choices_of(form, row):
        cause = _("This is not among the valid values.")
    elif len(text) > LONGEST_VALUE:
        cause = _("Keep the text within %(count)d characters.") % {"count": LONGEST_VALUE}
    else:
        return text
    raise ValidationError(f"{row.name}: {cause}", code="bad_value")


def choices_of(form: PaperForm, row: FieldValue) -> list[str]:
    return list(form.field(row.name).get("choices") or ()) if row.kind == "word" else []


def settle(page: FilledPage, form: "Form") -> None:
    """Run the form's checks on the values as they now stand. What a person has read is no longer in doubt."""
    from recognition.forms.fields import SURE

    rows = list(page.field_values.all())
    problems = form.check({row.name: row.value for row in rows})
    for row in rows:
        if row.checked_by_id or row.problem != "not_visible":
            row.problem, row.expected = problems.get(row.name, ("", ""))
        row.doubtful = not row.checked_by_id and (row.probability < SURE or bool(row.problem))
    FieldValue.objects.bulk_update(rows, ["problem", "expected", "doubtful"])
    page.status = FilledPage.Status.REVIEW if any(row.doubtful for row in rows) else FilledPage.Status.DONE
    page.save(update_fields=["status"])
