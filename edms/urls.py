from django.http import HttpResponse
from django.shortcuts import redirect
from django.urls import include, path

from edms.accounts.access import SignedInRequest
from edms.documents.models import Page
from edms.familiarization.models import Assignment
from edms.web.urls import feature_urls


def home(request: SignedInRequest) -> HttpResponse:
    """Each role lands on its next job."""
    user = request.user
    if not user.is_manager or Assignment.objects.filter(user=user).to_do().exists():
        return redirect("inbox")
    if not user.is_director and Page.objects.to_review().exists():
        return redirect("review_queue")
    return redirect("documents")


handler500 = "edms.operations.faults.server_error"
urlpatterns = [
    path("", home, name="home"),
    path("api/v1/", include((feature_urls("api"), "api"))),
    *feature_urls("views"),
]
