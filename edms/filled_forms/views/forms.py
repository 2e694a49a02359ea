"""The list of forms, a form's pages, and its editor."""

from django.contrib import messages
from django.db.models import Count, F, Q
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import path
from django.utils.translation import gettext as _

from edms.accounts.access import SignedInRequest, require_admin
from edms.filled_forms import defining, engine, reading
from edms.filled_forms.access import form_for, forms_for
from edms.filled_forms.models import KINDS, FilledPage
from edms.web.pages import paginate, showing_refusal


def forms(request: SignedInRequest) -> HttpResponse:
    require_admin(user := request.user)
    if request.method == "POST":
        with showing_refusal(request):
            if "example" in request.POST:
                return redirect(defining.install_example(user, request.POST.get("example", "")))
            return redirect("form_fields", defining.create(user, "", request.FILES.get("file")).pk)
        return redirect("forms")
    to_review = Count("pages", filter=Q(pages__status=FilledPage.Status.REVIEW))
    rows = forms_for(user).annotate(page_count=Count("pages"), to_review=to_review).defer("checks")
    page = paginate(request, rows.order_by(F("archived_at").desc(nulls_first=True), "name", "pk"))
    return render(request, "filled_forms/list.html", {"page": page})


def form(request: SignedInRequest, pk: int) -> HttpResponse:
    user, paper = request.user, form_for(request.user, pk)
    if request.method == "POST":
        with showing_refusal(request):
            if "read_again" in request.POST:
                reading.read_again(user, paper)
            elif "archive" in request.POST or "restore" in request.POST:
                defining.set_archived(user, paper, "archive" in request.POST)
            elif not reading.upload_pages(user, paper, request.FILES.getlist("file")):
                messages.info(request, _("These pages have been uploaded before."))
        return redirect(paper)
    counts = dict(paper.pages.order_by().values_list("status").annotate(Count("pk")))
    status = wanted if (wanted := request.GET.get("status", "")) in FilledPage.Status.values else ""
    pages = paper.pages.filter(status=status) if status else paper.pages.all()
    context = {
        "form": paper,
        "counts": counts,
        "status": status,
        "first_to_review": paper.pages.filter(status=FilledPage.Status.REVIEW).first(),
        "has_lists": any(field["kind"] == "word" for field in paper.fields),
        "page": paginate(request, pages.prefetch_related("field_values").order_by("-pk")),
    }
    return render(request, "filled_forms/form.html", context)


def fields(request: SignedInRequest, pk: int) -> HttpResponse:
    paper = form_for(request.user, pk)
    context = {"form": paper, "definition": engine.definition(paper.name, paper.fields, paper.checks), "kinds": KINDS}
    return render(request, "filled_forms/editor.html", context)


urlpatterns = [
    path("forms/", forms, name="forms"),
    path("forms/<int:pk>/", form, name="form"),
    path("forms/<int:pk>/fields/", fields, name="form_fields"),
]
