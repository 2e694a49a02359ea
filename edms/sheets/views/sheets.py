"""A version's sheet, and people's records."""

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import path

from edms.accounts.access import SignedInRequest
from edms.familiarization.checks import is_open
from edms.familiarization.scope import is_tracker, require_tracker
from edms.sheets.access import Readers, confirmations, people_for
from edms.sheets.printing import print_sheet
from edms.sheets.records import BY_DEPARTMENT
from edms.sheets.scanning import upload_scan
from edms.web.pages import paginate, showing_refusal

MOST_LISTED = 300


def sheet(request: SignedInRequest, pk: int, number: int) -> HttpResponse:
    readers = Readers(request.user, pk, number, request.GET.get("department", ""))
    if request.method == "POST":
        with showing_refusal(request):
            if "upload" in request.POST:
                return redirect(upload_scan(request.user, request.FILES.getlist("file"), readers.version))
            usernames = None if "everyone" in request.POST else request.POST.getlist("user")
            return redirect("api:printed_sheet", print_sheet(readers, usernames).pk)
        return redirect(request.get_full_path())
    pending = readers.rows.pending() if is_open(readers.version) else readers.rows.none()
    on_paper = readers.rows.filter(signature__isnull=False).select_related("recorded_by", "signature")
    context = {
        "version": readers.version,
        "chosen": readers.scope.chosen,
        "departments": readers.departments(),
        "pending_count": (count := pending.count()),
        "pending": pending.select_related("user", "department").order_by(*BY_DEPARTMENT)
        if count <= MOST_LISTED
        else [],
        "page": paginate(request, on_paper.order_by(*BY_DEPARTMENT)),
    }
    return render(request, "sheets/sheet.html", context)


def people(request: SignedInRequest) -> HttpResponse:
    require_tracker(request.user)
    query, rows = request.GET.get("q", ""), people_for(request.user)
    if words := _folded(query).split():
        # SQLite does not fold Cyrillic case.
        rows = rows.filter(pk__in=[row.pk for row in rows if all(word in _folded(str(row)) for word in words)])
    return render(request, "sheets/people.html", {"query": query, "page": paginate(request, rows)})


def _folded(text: str) -> str:
    return text.casefold().replace("ё", "е")


def record(request: SignedInRequest, pk: int) -> HttpResponse:
    person = get_object_or_404(people_for(request.user), pk=pk)
    page = paginate(request, confirmations(request.user, person))
    return render(request, "sheets/record.html", {"person": person, "page": page, "tracks": is_tracker(request.user)})


urlpatterns = [
    path("documents/<int:pk>/v<int:number>/sheet/", sheet, name="sheet"),
    path("sheets/people/", people, name="records"),
    path("sheets/people/<int:pk>/", record, name="record"),
]
