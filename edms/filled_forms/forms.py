from collections.abc import Iterable, Iterator
from typing import Any

from django import forms

from edms.filled_forms.models import FieldValue, PaperForm
from edms.filled_forms.reviewing import LONGEST_VALUE, choices_of


class ValuesForm(forms.Form):
    """A control for each value. It is named by the row's id, which a new reading of the page changes."""

    def __init__(self, data: Any, form: PaperForm, rows: Iterable[FieldValue]) -> None:
        super().__init__(data)
        self.rows = {f"value-{row.pk}": row for row in rows}
        for name, row in self.rows.items():
            options: dict[str, Any] = {"label": row.name, "initial": row.value, "required": False}
            if row.is_yes_or_no:
                self.fields[name] = forms.BooleanField(**options)
            elif choices := choices_of(form, row):
                values = dict.fromkeys(["", *choices, row.value])
                self.fields[name] = forms.ChoiceField(choices=[(value, value or "—") for value in values], **options)
            else:
                self.fields[name] = forms.CharField(max_length=LONGEST_VALUE, **options)

    def lines(self) -> Iterator[tuple[FieldValue, forms.BoundField]]:
        return ((row, self[name]) for name, row in self.rows.items())

    def shown(self) -> Iterator[tuple[FieldValue, str | bool]]:
        """The values that the person had before them, as they left them."""
        ids = set(self.data.getlist("shown"))  # type: ignore[attr-defined]
        return ((row, self.cleaned_data[name]) for name, row in self.rows.items() if str(row.pk) in ids)
