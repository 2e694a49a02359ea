from typing import Any

from django.db.models import Q, QuerySet
from django.http import HttpResponse
from django.shortcuts import render
from django.urls import path
from django.utils import timezone
from django.utils.translation import gettext as _

from edms.accounts.access import SignedInRequest
from edms.documents.access import version_for
from edms.familiarization.models.assignment import DONE, PENDING
from edms.familiarization.progress import Progress, Scope, Tally, upper_levels
from edms.web.pages import paginate

BY_NAME = ["user__last_name", "user__first_name", "pk"]


def status(request: SignedInRequest, pk: int, number: int) -> HttpResponse:
    version = version_for(request.user, pk, number)
    progress = Progress(Scope(request.user, request.GET.get("department", "")), version)
    rows = progress.assignments.prefetch_related(
        "user", "department", "sent_by", "on_behalf_of", "recorded_by", "version__document", "carried_from__version"
    )
    tabs: dict[str, tuple[str, QuerySet[Any]]] = {
        "": (_("Everyone"), rows),
        "waiting": (_("Not confirmed"), rows.filter(PENDING)),
        "overdue": (_("Overdue"), rows.filter(PENDING, due_on__lt=timezone.localdate())),
        "confirmed": (_("Confirmed"), rows.filter(DONE)),
        "comments": (_("With a comment"), rows.filter(~Q(comment=""))),
        "unreached": (_("Not forwarded"), progress.unreached().select_related("user", "position__department")),
    }
    tab = name if (name := request.GET.get("tab", "")) in tabs else ""
    branches = progress.branches()
    context = {
        "version": version,
        "chosen": progress.scope.chosen,
        "branches": upper_levels(branches),
        "tally": Tally.of(branch.tally for branch in branches),
        "tab": tab,
        "tabs": [(name, label) for name, (label, _rows) in tabs.items()],
        "page": paginate(request, tabs[tab][1].order_by(*BY_NAME), 50),
    }
    return render(request, "familiarization/status.html", context)


urlpatterns = [path("documents/<int:pk>/v<int:number>/status/", status, name="status")]
