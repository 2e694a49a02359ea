from datetime import date, datetime, time
from typing import Any

from django import forms
from django.db.models import QuerySet
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from edms.accounts.access import require_admin
from edms.accounts.models import User
from edms.audit.labels import ACTIONS
from edms.audit.models import Event
from edms.web.forms import DateInput
from edms.web.text import containing


def action_choices() -> list[tuple[str, str]]:
    return [("", str(_("Any action"))), *sorted(((code, str(ACTIONS[code])) for code in ACTIONS), key=lambda c: c[1])]


def check_year(day: date) -> None:
    if not 1900 < day.year < 3000:  # the calendar's very ends overflow in another time zone
        raise forms.ValidationError(forms.DateField.default_error_messages["invalid"])


class EventFilter(forms.Form):
    """For the page and the API alike."""

    actor = forms.CharField(label=_("Who acted"), required=False)
    action = forms.CharField(label=_("Action"), required=False, widget=forms.Select())
    q = forms.CharField(label=_("Document, person or department"), required=False)
    since = forms.DateField(label=_("From the day"), required=False, widget=DateInput(), validators=[check_year])
    until = forms.DateField(label=_("To the day"), required=False, widget=DateInput(), validators=[check_year])
    target_type = forms.CharField(required=False, widget=forms.HiddenInput())
    target_id = forms.IntegerField(required=False, widget=forms.HiddenInput())

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.fields["action"].widget.choices = action_choices()  # sorted in the reader's language


def events(user: User, asked: dict[str, Any]) -> QuerySet[Event]:
    """Newest first. Both days are included."""
    require_admin(user)
    rows = Event.objects.filter(containing(asked["q"], "target_name"))
    rows = rows.filter(**{name: asked[name] for name in ("action", "target_type", "target_id") if asked[name]})
    if asked["actor"]:
        names = containing(asked["actor"], "last_name", "first_name", "middle_name", "username")
        rows = rows.filter(actor__in=User.objects.filter(username=asked["actor"]) or User.objects.filter(names))
    for name, lookup, moment in (("since", "at__gte", time.min), ("until", "at__lte", time.max)):
        if asked[name]:
            rows = rows.filter(**{lookup: timezone.make_aware(datetime.combine(asked[name], moment))})
    return rows.select_related("actor").order_by("-pk")
