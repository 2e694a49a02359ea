from django.db.models import Count, Q
from django.http import HttpResponse
from django.shortcuts import render
from django.urls import path
from django.utils.translation import gettext_lazy as _

from edms.accounts.access import SignedInRequest
from edms.documents.models import Status, Version
from edms.documents.search import search
from edms.web.pages import paginate

TABS = {
    "": (_("All"), Q()),
    "unsent": (_("Not sent yet"), ~Q(status=Status.SENT)),
    "sent": (_("Sent out"), Q(status=Status.SENT)),
}


def documents(request: SignedInRequest) -> HttpResponse:
    query, tab = request.GET.get("q", ""), request.GET.get("tab", "")
    tab = tab if tab in TABS else ""
    found = search(Version.objects.newest_for(request.user), query)
    counts = found.aggregate(**{f"n{name}": Count("pk", filter=rule) for name, (label, rule) in TABS.items()})
    context = {
        "page": paginate(request, found.filter(TABS[tab][1])),
        "query": query,
        "tab": tab,
        "tabs": [(name, label, counts[f"n{name}"]) for name, (label, rule) in TABS.items()],
    }
    return render(request, "documents/list.html", context)


urlpatterns = [path("documents/", documents, name="documents")]
