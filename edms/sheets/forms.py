"""The screen on which a head checks a scan."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from edms.familiarization.models import Assignment
from edms.sheets.checking import Mark, ProposedPage
from edms.sheets.models import ScanPage, ScanRow
from edms.web.forms import DateInput


@dataclass(frozen=True)
class Line:
    """A person's controls. One who is marked by hand has no `seen` row, and chooses among the pages."""

    assignment: Assignment
    seen: ScanRow | None
    signed: forms.BoundField
    day: forms.BoundField
    page: forms.BoundField | None = None


class CheckForm(forms.Form):
    day = forms.DateField(label=_("Day of signing, for rows without a date"), required=False, widget=DateInput)

    def __init__(self, data: Any, pages: list[ProposedPage], others: Iterable[Assignment], *, is_new: bool) -> None:
        super().__init__(data)
        self.marks: list[Mark] = []
        self._pages = {str(proposed.page.pk): proposed.page for proposed in pages}
        self._is_new = is_new
        self.sections = [(page, [self._seen_line(*row) for row in page.rows]) for page in pages]
        self.by_hand = [self._hand_line(assignment) for assignment in others]

    def _controls(self, key: str, seen: ScanRow | None) -> tuple[forms.BoundField, forms.BoundField]:
        # A row that the head has once left out is not proposed again.
        is_proposed = bool(self._is_new and seen and seen.state == "signed")
        self.fields[f"signed-{key}"] = forms.BooleanField(required=False, initial=is_proposed)
        self.fields[f"day-{key}"] = forms.DateField(required=False, initial=seen and seen.signed_on, widget=DateInput)
        return self[f"signed-{key}"], self[f"day-{key}"]

    def _seen_line(self, assignment: Assignment, seen: ScanRow) -> Line:
        return Line(assignment, seen, *self._controls(f"row-{seen.pk}", seen))

    def _hand_line(self, assignment: Assignment) -> Line:
        numbered = sorted(enumerate(self._pages.values(), 1), key=lambda pair: pair[1].sheet_id is not None)
        name = f"page-{assignment.pk}"
        self.fields[name] = forms.ChoiceField(choices=[(page.pk, number) for number, page in numbered], required=False)
        return Line(assignment, None, *self._controls(str(assignment.pk), None), self[name])

    def _page_of(self, line: Line) -> ScanPage:
        chosen = line.seen.page_id if line.seen else line.page and self.cleaned_data.get(line.page.name)
        return self._pages.get(str(chosen)) or min(self._pages.values(), key=lambda page: page.sheet_id is not None)

    def clean(self) -> None:
        lines = [*(line for _page, lines in self.sections for line in lines), *self.by_hand]
        for line in lines:
            if self.cleaned_data.get(line.signed.name) and line.day.name not in self.errors:
                if day := self.cleaned_data[line.day.name] or self.cleaned_data.get("day"):
                    self.marks.append(Mark(line.assignment, self._page_of(line), day))
                else:
                    self.add_error(line.day.name, _("Give the day of signing."))
