from typing import Any

from django.db.models import F, QuerySet
from django.http import HttpResponse
from django.shortcuts import render
from django.urls import path

from edms.accounts.access import SignedInRequest
from edms.familiarization.models import Assignment, Question
from edms.familiarization.reconciling import catch_up
from edms.web.pages import paginate


def inbox(request: SignedInRequest) -> HttpResponse:
    user, tab = request.user, request.GET.get("tab", "")
    catch_up(user)
    own = Assignment.objects.filter(user=user).select_related("version__document", "sent_by", "on_behalf_of")
    shown: QuerySet[Any]
    if tab == "questions":
        questions = Question.objects.visible_to(user).select_related("version__document", "asked_by")
        shown = questions.order_by(F("answered_at").desc(nulls_first=True), "pk")
    elif tab == "done":
        shown = own.filter(acknowledged_at__isnull=False, version__document__withdrawn_at=None).order_by(
            "-acknowledged_at"
        )
    else:
        tab, shown = "", own.to_do().order_by(F("due_on").asc(nulls_last=True), "-pk")
    context = {"page": paginate(request, shown), "tab": tab, "to_answer": Question.objects.waiting_for(user).count()}
    return render(request, "familiarization/inbox.html", context)


urlpatterns = [path("inbox/", inbox, name="inbox")]
