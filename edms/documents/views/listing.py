from django.db.models import Count, Q
from django.http import HttpResponse
from django.shortcuts import render
from django.urls import path
from django.utils.translation import gettext_lazy as _

from departments.models import Department
from edms.accounts.access import SignedInRequest
from edms.accounts.models import User
from edms.documents.filters import STATES, Filters
from edms.documents.highlighting import mark_words, passages_of
from edms.documents.models import Status, Version
from edms.documents.search import search
from edms.documents.terms import query_words
from edms.web.pages import paginate

TABS = {
    "": (_("All"), Q()),
    "unsent": (_("Not sent yet"), ~Q(status=Status.SENT) & Q(document__withdrawn_at=None, document__repealed_at=None)),
    "sent": (_("Sent out"), Q(status=Status.SENT)),
}


def offer_choices(filters: Filters, user: User) -> None:
    visible = Version.objects.visible_to(user).exclude(document__kind="")
    kinds = visible.order_by("document__kind").values_list("document__kind", "document__kind").distinct()
    filters.fields["kind"].widget.choices = [STATES[0], *kinds]
    if user.is_manager:
        filters.fields["department"].widget.choices = [STATES[0], *Department.objects.values_list("code", "name")]
    else:
        filters.fields["state"].widget.choices = [state for state in STATES if state[0] != "withdrawn"]


def documents(request: SignedInRequest) -> HttpResponse:
    query, tab = request.GET.get("q", ""), request.GET.get("tab", "")
    tab = tab if tab in TABS else ""
    filters = Filters(request.GET, request.user)
    offer_choices(filters, request.user)
    found = search(filters.narrow(Version.objects.newest_for(request.user)), query)
    counts = found.aggregate(**{f"n{name}": Count("pk", filter=rule) for name, (label, rule) in TABS.items()})
    page, words = paginate(request, found.filter(TABS[tab][1]), count=counts[f"n{tab}"]), query_words(query)
    passages = passages_of(list(page), words)
    for version in page:
        version.marked_title, version.passages = mark_words(str(version), words), passages.get(version.pk)
    context = {
        "page": page,
        "query": query.replace("\0", " "),
        "filters": filters,
        "tab": tab,
        "tabs": [(name, label, counts[f"n{name}"]) for name, (label, rule) in TABS.items()],
    }
    return render(request, "documents/list.html", context)


urlpatterns = [path("documents/", documents, name="documents")]
