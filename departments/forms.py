from typing import Any

from django import forms
from django.utils.translation import gettext_lazy as _

from departments.models import Appointment, Department, Deputy, Position
from edms.accounts.models import User
from edms.web.forms import DateInput


class DepartmentForm(forms.ModelForm[Department]):
    parent = forms.ModelChoiceField(
        Department.objects.active(), label=_("Part of"), required=False, empty_label=_("Top level")
    )

    class Meta:
        model = Department
        fields = ["name", "code", "parent", "competencies", "keywords"]
        widgets = {"competencies": forms.Textarea({"rows": 5}), "keywords": forms.Textarea({"rows": 3})}


class PositionForm(forms.ModelForm[Position]):
    class Meta:
        model = Position
        fields = ["title", "is_head", "competencies"]
        widgets = {"competencies": forms.Textarea({"rows": 4})}


class PersonField(forms.ModelChoiceField[User]):
    def label_from_instance(self, obj: User) -> str:
        return f"{obj} ({obj.personnel_number or obj.username})"  # tells namesakes apart


class PeriodForm(forms.ModelForm[Any]):
    user = PersonField(User.objects.filter(is_active=True), label=_("Person"))

    class Meta:
        fields = ["user", "starts_on", "ends_on"]
        widgets = {"starts_on": DateInput(), "ends_on": DateInput()}

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        if self.instance.pk:  # another person is another row
            del self.fields["user"]


class AppointmentForm(PeriodForm):
    class Meta(PeriodForm.Meta):
        model = Appointment


class DeputyForm(PeriodForm):
    class Meta(PeriodForm.Meta):
        model = Deputy
