"""Narrowing the list of documents, for the page and the API alike."""

from typing import Any

from django import forms
from django.db.models import Q
from django.db.models.functions import Coalesce, TruncDate
from django.http import QueryDict
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from edms.accounts.models import User
from edms.documents.models import Status
from edms.documents.models.document import VersionQuerySet
from edms.web.forms import DateInput

STATES = [
    ("", _("Any")),
    ("in_force", _("In force")),
    ("expired", _("Expired")),
    ("repealed", _("Repealed")),
    ("withdrawn", _("Withdrawn")),
]


class Filters(forms.Form):
    kind = forms.CharField(label=_("Kind"), required=False, widget=forms.Select)
    state = forms.ChoiceField(label=_("State"), required=False, choices=STATES)
    department = forms.CharField(label=_("Sent to"), required=False, widget=forms.Select)
    since = forms.DateField(label=_("Dated from"), required=False, widget=DateInput)
    until = forms.DateField(label=_("Dated until"), required=False, widget=DateInput)
    status = forms.ChoiceField(required=False, choices=Status.choices, widget=forms.HiddenInput)

    def __init__(self, data: QueryDict, user: User) -> None:
        super().__init__(data)
        if not user.is_manager:
            del self.fields["department"]  # staff are not told who else has a document

    def narrow(self, versions: VersionQuerySet) -> VersionQuerySet:
        """Apply the filters that are valid. A document with no date of its own counts by its upload."""
        self.is_valid()
        chosen: dict[str, Any] = {name: value for name, value in self.cleaned_data.items() if value}
        lookups = {
            "kind": "document__kind",
            "department": "dispatches__department__code",
            "since": "dated__gte",
            "until": "dated__lte",
            "status": "status",
        }
        rules = [state_rule(value) if name == "state" else Q((lookups[name], value)) for name, value in chosen.items()]
        return versions.alias(dated=Coalesce("document__issued_on", TruncDate("uploaded_at"))).filter(*rules)


def state_rule(state: str) -> Q:
    withdrawn, repealed = Q(document__withdrawn_at__isnull=False), Q(document__repealed_at__isnull=False)
    expired = Q(document__valid_until__lt=timezone.localdate())
    return {
        "in_force": ~withdrawn & ~repealed & ~expired,
        "expired": ~withdrawn & ~repealed & expired,
        "repealed": ~withdrawn & repealed,
        "withdrawn": withdrawn,
    }[state]
