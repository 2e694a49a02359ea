from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import path
from django.utils.translation import gettext as _

from edms.accounts.access import SignedInRequest, require_admin
from edms.documents.access import version_for
from edms.documents.models import Page
from edms.documents.review import correct
from edms.web.pages import paginate


def queue(request: SignedInRequest) -> HttpResponse:
    require_admin(request.user)
    pages = Page.objects.to_review().select_related("version__document").defer("layout").order_by("confidence", "pk")
    return render(request, "review/queue.html", {"page": paginate(request, pages)})


def review_page(request: SignedInRequest, pk: int, number: int, page: int) -> HttpResponse:
    version = version_for(request.user, pk, number)
    require_admin(request.user)
    sheet = get_object_or_404(version.pages, number=page)
    if request.method != "POST" or "text" not in request.POST:
        return render(request, "review/page.html", {"version": version, "sheet": sheet})
    correct(request.user, sheet, request.POST["text"])
    messages.success(request, _("The page is checked."))
    if following := version.pages.to_review().first():
        return redirect("review_page", pk, number, following.number)
    return redirect("review_queue")


urlpatterns = [
    path("review/", queue, name="review_queue"),
    path("review/<int:pk>/v<int:number>/<int:page>/", review_page, name="review_page"),
]
