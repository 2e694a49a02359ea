from django.http import HttpResponse
from django.shortcuts import render
from django.urls import path

from edms.accounts.access import SignedInRequest
from edms.familiarization.models import Assignment
from edms.web.pages import paginate


def inbox(request: SignedInRequest) -> HttpResponse:
    own = Assignment.objects.filter(user=request.user).select_related("version__document", "sent_by")
    done = request.GET.get("tab") == "done"
    shown = own.exclude(acknowledged_at=None).order_by("-acknowledged_at") if done else own.to_do().order_by("-pk")
    return render(request, "familiarization/inbox.html", {"page": paginate(request, shown), "done": done})


urlpatterns = [path("inbox/", inbox, name="inbox")]
