"""A sent document's due date, and the places where it is standing."""

from django.contrib import messages
from django.db.models import Max
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import path
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from edms.accounts.access import SignedInRequest, require_manager
from edms.documents.access import version_for
from edms.documents.models import Version
from edms.familiarization.forms import DueForm, StandingForm, cleaned
from edms.familiarization.sending import set_due_date
from edms.familiarization.standing import end_standing, make_standing
from edms.web.pages import showing_refusal


def managed_version(request: SignedInRequest, pk: int, number: int) -> Version:
    version = version_for(request.user, pk, number)
    require_manager(request.user)
    return version


def terms(request: SignedInRequest, pk: int, number: int) -> HttpResponse:
    version = managed_version(request, pk, number)
    document = version.document
    context = {
        "version": version,
        "due_form": DueForm(initial=version.dispatches.aggregate(due_on=Max("due_on"))),
        "standing_form": StandingForm(),
        "rules": document.standing_rules.select_related("department", "position__department"),
        "has_expired": document.valid_until and document.valid_until < timezone.localdate(),
    }
    return render(request, "familiarization/terms.html", context)


@require_POST
def set_due(request: SignedInRequest, pk: int, number: int) -> HttpResponse:
    version = managed_version(request, pk, number)
    with showing_refusal(request):
        set_due_date(request.user, version, cleaned(DueForm, request.POST)["due_on"])
        messages.success(request, _("Saved."))
    return redirect("terms", pk, number)


@require_POST
def add_rule(request: SignedInRequest, pk: int, number: int) -> HttpResponse:
    version = managed_version(request, pk, number)
    with showing_refusal(request):
        chosen = cleaned(StandingForm, request.POST)
        make_standing(request.user, version.document, days=chosen["days"], **chosen["place"])
        messages.success(request, _("Saved."))
    return redirect("terms", pk, number)


@require_POST
def end_rule(request: SignedInRequest, pk: int, number: int, rule: int) -> HttpResponse:
    document = managed_version(request, pk, number).document
    end_standing(request.user, get_object_or_404(document.standing_rules, pk=rule))
    return redirect("terms", pk, number)


urlpatterns = [
    path("documents/<int:pk>/v<int:number>/terms/", terms, name="terms"),
    path("documents/<int:pk>/v<int:number>/due/", set_due, name="set_due"),
    path("documents/<int:pk>/v<int:number>/standing/", add_rule, name="make_standing"),
    path("documents/<int:pk>/v<int:number>/standing/<int:rule>/end/", end_rule, name="end_standing"),
]
