"""The stage viewer."""

from typing import Any
from urllib.parse import urlencode

from django.contrib import messages
from django.http import Http404, HttpResponse
from django.shortcuts import redirect, render
from django.urls import path
from django.utils.translation import gettext as _

from edms.accounts.access import SignedInRequest
from edms.documents.models import Page
from edms.documents.review.editor import differences
from edms.documents.review.forms import PageOptionsForm, beyond_defaults, page_options
from edms.documents.review.rereading import read_again
from edms.documents.review.setup import save_defaults
from edms.documents.review.stages import PICTURES, try_settings
from edms.documents.views.review import page_to_check
from edms.web.pages import showing_refusal


def _chosen(request: SignedInRequest, sheet: Page) -> tuple[PageOptionsForm, dict[str, Any]]:
    """The form, and the options to show: the form's where it is sent and valid, otherwise the page's own."""
    data = request.POST if request.method == "POST" else request.GET
    form = PageOptionsForm(data if "binarisation" in data else None, initial=page_options(sheet))
    return form, form.cleaned_data if form.is_valid() else dict(form.initial)


def _query(options: dict[str, Any], **more: str) -> str:
    return urlencode({name: value for name, value in options.items() if value is not None} | more)


def stages(request: SignedInRequest, pk: int, number: int, page: int) -> HttpResponse:
    sheet = page_to_check(request, pk, number, page)
    form, options = _chosen(request, sheet)
    steps = {**PICTURES, "text": _("Text")}
    stage = name if (name := request.GET.get("stage", "")) in steps else "words"
    if request.method == "POST" and form.is_valid():
        if "default" in request.POST:
            save_defaults(request.user, options)
            messages.success(request, _("New documents will be read with these settings."))
        elif "read" in request.POST:
            with showing_refusal(request):
                read_again(request.user, sheet, beyond_defaults(options))
                messages.success(request, _("The page has been read again. Corrections are kept."))
                return redirect(sheet)
        return redirect(f"{request.path}?{_query(options, stage=stage)}")
    trial = try_settings(sheet, options)
    context = {
        "sheet": sheet,
        "form": form,
        "query": _query(options),
        "steps": steps,
        "stage": stage,
        "label": steps[stage],
        "percent": int(trial.page.confidence * 100),
        "changes": differences(trial.uncorrected.text, trial.page.text),
    }
    return render(request, "review/stages.html", context)


def stage_picture(request: SignedInRequest, pk: int, number: int, page: int, stage: str) -> HttpResponse:
    sheet = page_to_check(request, pk, number, page)
    if stage not in PICTURES:
        raise Http404
    return HttpResponse(try_settings(sheet, _chosen(request, sheet)[1]).pictures[stage], "image/jpeg")


urlpatterns = [
    path("review/<int:pk>/v<int:number>/<int:page>/stages/", stages, name="review_stages"),
    path("review/<int:pk>/v<int:number>/<int:page>/stages/<slug:stage>.jpg", stage_picture, name="review_stage"),
]
