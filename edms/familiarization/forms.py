from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.http import QueryDict
from django.utils.translation import gettext_lazy as _

from departments.chart import Chart
from departments.models import Position
from edms.familiarization.models import StandingRule
from edms.familiarization.standing import MOST_DAYS
from edms.web.forms import DateInput


def cleaned(form: type[forms.Form], data: QueryDict) -> dict[str, Any]:
    """A form's values, or its errors as one refusal."""
    bound = form(data)
    if not bound.is_valid():
        raise ValidationError([f"{field.label}: {error}" for field in bound for error in field.errors])
    return bound.cleaned_data


class DueForm(forms.Form):
    due_on = forms.DateField(label=_("Read by"), required=False, widget=DateInput)


class StandingForm(forms.Form):
    place = forms.ChoiceField()
    days = forms.IntegerField(label=_("Days to read it in"), required=False, min_value=0, max_value=MOST_DAYS)

    def __init__(self, data: QueryDict | None = None) -> None:
        super().__init__(data)
        chart = Chart()
        self.places = {"all": StandingRule()}
        for row in chart.subtree(chart.children(None)):
            self.places[f"department-{row.pk}"] = StandingRule(department=row)
            if chart.children(row):
                self.places[f"subtree-{row.pk}"] = StandingRule(department=row, subtree=True)
        departments = [(key, str(rule)) for key, rule in self.places.items()]
        positions = {
            f"position-{row.pk}": StandingRule(position=row)
            for row in Position.objects.active().select_related("department").order_by("title")
        }
        self.places |= positions
        self.fields["place"] = forms.ChoiceField(
            label=_("For whom"),
            choices=[
                ("", "—"),
                *departments,
                (_("One position"), [(key, str(rule)) for key, rule in positions.items()]),
            ],
        )

    def clean_place(self) -> dict[str, Any]:
        rule = self.places[self.cleaned_data["place"]]
        return {"department": rule.department, "subtree": rule.subtree, "position": rule.position}
