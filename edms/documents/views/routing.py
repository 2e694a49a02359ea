from django import forms
from django.contrib import messages
from django.db.models import Count, Q
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import path
from django.utils.translation import gettext_lazy as _

from departments.models import Department
from edms.accounts.access import SignedInRequest, require_manager
from edms.documents import access, tuning
from edms.documents.highlighting import mark_quotes
from edms.documents.models import Proposal
from edms.web.pages import showing_refusal, submitted

SHOWN = 5


class TrialForm(forms.Form):
    title = forms.CharField(label=_("Title, if there is one"), max_length=500, required=False)
    text = forms.CharField(label=_("Text"), max_length=tuning.LONGEST_TRIAL, widget=forms.Textarea({"rows": 8}))


def explained(proposals: list[Proposal], code: str | None, title: str, text: str) -> dict[str, object]:
    """The best places, and the text marked for the one that was chosen."""
    shown = [proposal for proposal in proposals if proposal.proposed or (proposal.rank < SHOWN and proposal.words)]
    chosen = next((proposal for proposal in shown if proposal.department.code == code), shown[0] if shown else None)
    quotes = chosen.quotes if chosen else []
    return {
        "proposals": shown,
        "chosen": chosen,
        "is_unsure": not any(proposal.proposed for proposal in shown),
        "marked_title": mark_quotes(title, quotes),
        "marked_text": mark_quotes(text, quotes),
    }


def explanation(request: SignedInRequest, pk: int, number: int) -> HttpResponse:
    version = access.version_for(request.user, pk, number)
    require_manager(request.user)
    proposals = list(version.proposals.select_related("department"))
    context = explained(proposals, request.GET.get("department"), str(version), version.text)
    return render(request, "routing/explanation.html", {"version": version, **context})


def overview(request: SignedInRequest) -> HttpResponse:
    require_manager(request.user)
    if request.method == "POST":
        tuning.set_auto_send(request.user, "auto_send" in request.POST)
        messages.success(request, _("Saved."))
        return redirect("routing")
    shares = tuning.acceptance()
    taught = Count("lessons", filter=Q(lessons__version__document__withdrawn_at=None))
    context = {
        "shares": shares,
        "total": sum(share.documents for share in shares),
        "auto_send": tuning.auto_send_is_on(),
        "departments": Department.objects.active().annotate(taught=taught).order_by("-taught", "name"),
    }
    return render(request, "routing/overview.html", context)


def trial(request: SignedInRequest) -> HttpResponse:
    require_manager(request.user)
    form = TrialForm(submitted(request))
    context: dict[str, object] = {"form": form}
    if form.is_valid():
        title, text = form.cleaned_data["title"], form.cleaned_data["text"].replace("\r\n", "\n")
        context |= explained(tuning.try_text(request.user, title, text), request.POST.get("department"), title, text)
    return render(request, "routing/trial.html", context)


def keywords(request: SignedInRequest, pk: int) -> HttpResponse:
    require_manager(request.user)
    department = get_object_or_404(Department.objects.active(), pk=pk)
    if request.method == "POST":
        with showing_refusal(request):
            tuning.add_keywords(request.user, department, request.POST.getlist("keywords"))
            messages.success(request, _("Saved."))
        return redirect("routing_keywords", pk)
    context = {"department": department, "suggested": tuning.suggested_keywords(request.user, department)}
    return render(request, "routing/keywords.html", context)


urlpatterns = [
    path("documents/<int:pk>/v<int:number>/routing/", explanation, name="routing_explanation"),
    path("routing/", overview, name="routing"),
    path("routing/try/", trial, name="routing_trial"),
    path("routing/departments/<int:pk>/", keywords, name="routing_keywords"),
]
