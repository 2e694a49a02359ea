from dataclasses import dataclass

from django.http import HttpResponse
from django.shortcuts import render
from django.urls import path

from edms.accounts.access import SignedInRequest
from edms.familiarization.dashboard import Dashboard, Week
from edms.familiarization.progress import Tally, upper_levels
from edms.web.pages import paginate

TALLEST_COLUMN = 100


@dataclass(frozen=True)
class Column:
    week: Week
    height: int


def dashboard(request: SignedInRequest) -> HttpResponse:
    board = Dashboard(request.user, request.GET.get("department", ""))
    branches, weeks = board.branches(), board.weeks()
    busiest = max(week.confirmed for week in weeks) or 1
    tab = "unforwarded" if request.GET.get("tab") == "unforwarded" else ""
    context = {
        "chosen": board.scope.chosen,
        "branches": upper_levels(branches),
        "tally": Tally.of(branch.tally for branch in branches),
        "columns": [Column(week, max(1, TALLEST_COLUMN * week.confirmed // busiest)) for week in weeks],
        "tab": tab,
        "unforwarded": board.unforwarded().count(),
        "page": paginate(request, board.unforwarded() if tab else board.overdue()),
    }
    return render(request, "familiarization/dashboard.html", context)


urlpatterns = [path("dashboard/", dashboard, name="dashboard")]
