"""Signed sheets: the list, and the check of one scan."""

from collections.abc import Sequence

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import path
from django.utils.translation import gettext as _
from django.views.decorators.http import require_POST

from edms.accounts.access import SignedInRequest
from edms.documents.models import Version
from edms.familiarization.models import Assignment
from edms.familiarization.models.assignment import IN_FORCE
from edms.familiarization.scope import require_tracker
from edms.sheets import checking, scanning
from edms.sheets.access import Readers, followed, scan_for, scans_for
from edms.sheets.forms import CheckForm
from edms.sheets.models import Scan
from edms.sheets.records import BY_DEPARTMENT
from edms.sheets.views.sheets import MOST_LISTED
from edms.web.pages import paginate, showing_refusal, submitted


def scans(request: SignedInRequest) -> HttpResponse:
    require_tracker(request.user)
    if request.method == "POST":
        with showing_refusal(request):
            return redirect(scanning.upload_scan(request.user, request.FILES.getlist("file")))
        return redirect("scans")
    return render(request, "sheets/scans.html", {"page": paginate(request, scans_for(request.user))})


def check(request: SignedInRequest, pk: int) -> HttpResponse:
    user, scan = request.user, scan_for(request.user, pk)
    status, pages = scan.status, checking.proposals(user, scan)
    unsigned = followed(user).filter(IN_FORCE, acknowledged_at=None, carried_from=None)
    versions = Version.objects.filter(pk__in=unsigned.values("version")).select_related("document").order_by("-pk")
    readers = _readers_by_hand(request, scan, pages, versions)
    failed = any(page.page.failure for page in pages)
    others: Sequence[Assignment] = []
    if readers:
        # One who left a recognised sheet unsigned may have signed the page that was not recognised.
        proposed = [
            row.assignment.pk for page in pages for row in page.rows if row.seen.state == "signed" or not failed
        ]
        rows = unsigned.filter(readers.scope.covers(), version=readers.version).exclude(pk__in=proposed)
        others = list(rows.select_related("user", "department", "version").order_by(*BY_DEPARTMENT)[: MOST_LISTED + 1])
    form = CheckForm(submitted(request), pages, others[:MOST_LISTED], is_new=not scan.checked_at)
    if form.is_valid():
        try:
            count = checking.record_signatures(user, scan, form.marks)
        except ValidationError as refusal:
            form.add_error(None, refusal)
        else:
            messages.success(request, _("Signatures recorded: %(count)d.") % {"count": count})
            return redirect(request.get_full_path())
    context = {
        "scan": scan,
        "status": status,
        "form": form,
        "readers": readers,
        "versions": dict.fromkeys([*([readers.version] if readers else []), *versions[:MOST_LISTED]]),
        "is_cut_short": len(others) > MOST_LISTED,
        "needs_hand": "version" in request.GET or failed,
        "is_evidence": scan.pages.filter(signatures__isnull=False).exists(),
    }
    return render(request, "sheets/check.html", context)


def _readers_by_hand(
    request: SignedInRequest, scan: Scan, pages: list[checking.ProposedPage], versions: QuerySet[Version]
) -> Readers | None:
    """Whom to offer for marking by hand: of the chosen version, else of the one that the scan suggests."""
    chosen = request.GET.get("version", "")
    suggested = scan.version_id or next((page.version.pk for page in pages if page.version), None)
    version = versions.filter(pk=int(chosen[:18]) if chosen.isdecimal() else suggested or 0).first()
    if version is None:
        return None
    return Readers(request.user, version.document_id, version.number, request.GET.get("department", ""))


@require_POST
def discard(request: SignedInRequest, pk: int) -> HttpResponse:
    with showing_refusal(request):
        scanning.discard(request.user, scan_for(request.user, pk))
    return redirect("scans")


urlpatterns = [
    path("sheets/", scans, name="scans"),
    path("sheets/scans/<int:pk>/", check, name="scan"),
    path("sheets/scans/<int:pk>/remove/", discard, name="discard_scan"),
]
