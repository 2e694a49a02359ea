"""The queue and the editor."""

import re

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import path
from django.utils.translation import gettext as _

from edms.accounts.access import SignedInRequest, require_admin
from edms.documents.access import version_for
from edms.documents.models import Page
from edms.documents.review.correcting import Outdated, correct, tidy
from edms.documents.review.editor import differences, shown_words
from edms.web.pages import paginate


def page_to_check(request: SignedInRequest, pk: int, number: int, page: int) -> Page:
    version = version_for(request.user, pk, number)
    require_admin(request.user)
    return get_object_or_404(version.pages, number=page)


def queue(request: SignedInRequest) -> HttpResponse:
    require_admin(request.user)
    return render(request, "review/queue.html", {"page": paginate(request, Page.objects.queue())})


def review_page(request: SignedInRequest, pk: int, number: int, page: int) -> HttpResponse:
    sheet = page_to_check(request, pk, number, page)
    if request.method != "POST" or "text" not in request.POST:
        return render(request, "review/page.html", {"sheet": sheet, "words": shown_words(sheet)})
    text, revision = request.POST["text"], request.POST.get("revision", "0")
    accepted = set(map(int, re.findall(r"\d{1,9}", request.POST.get("accepted", ""))))
    try:
        correct(request.user, sheet, text, int(revision) if re.fullmatch(r"\d{1,9}", revision) else -1, accepted)
    except ValidationError as refusal:
        outdated = isinstance(refusal, Outdated)
        changes = differences(sheet.text, tidy(text)) if outdated else []
        context = {"sheet": sheet, "text": tidy(text), "refusal": refusal.message, "changes": changes}
        return render(request, "review/refused.html", context, status=409 if outdated else 400)
    messages.success(request, _("The page is checked."))
    if following := sheet.version.pages.to_review().first() or Page.objects.queue().first():
        return redirect(following)
    return redirect("review_queue")


urlpatterns = [
    path("review/", queue, name="review_queue"),
    path("review/<int:pk>/v<int:number>/<int:page>/", review_page, name="review_page"),
]
