from collections.abc import Iterator
from typing import TYPE_CHECKING

from django.utils.translation import gettext as _

from edms.filled_forms.models import FieldValue, PaperForm

if TYPE_CHECKING:
    from recognition.forms import FilledForm, Value


def as_xlsx(form: PaperForm) -> bytes:
    from recognition.forms import to_xlsx

    return to_xlsx(_results(form), (_("File"), _("Page"), _("Needs checking")))


def as_json(form: PaperForm) -> bytes:
    from recognition.forms import to_json

    return to_json(_results(form)).encode()


def _results(form: PaperForm) -> Iterator["FilledForm"]:
    from recognition.forms import FilledForm

    for page in form.pages.prefetch_related("field_values").iterator(200):
        if values := {row.name: _value(row) for row in page.field_values.all()}:
            yield FilledForm(form.name, values, page.file_name, page.number)


def _value(row: FieldValue) -> "Value":
    from recognition.forms import Problem, Value

    problem = Problem(row.problem, row.expected) if row.problem else None
    if row.checked_by_id:
        return Value(row.name, row.value, problem=problem)
    return Value(row.name, row.value, row.probability, row.doubtful, problem, tuple(map(tuple, row.characters)))
