from django.http import HttpResponse
from django.shortcuts import render
from django.urls import path

from edms.accounts.access import SignedInRequest
from edms.documents.access import version_for
from edms.familiarization.progress import progress


def status(request: SignedInRequest, pk: int, number: int) -> HttpResponse:
    version = version_for(request.user, pk, number)
    branches = progress(request.user, version)
    total, confirmed = sum(branch.total for branch in branches), sum(branch.confirmed for branch in branches)
    context = {"version": version, "branches": branches, "total": total, "confirmed": confirmed}
    return render(request, "familiarization/status.html", {**context, "waiting": total - confirmed})


urlpatterns = [path("documents/<int:pk>/v<int:number>/status/", status, name="status")]
