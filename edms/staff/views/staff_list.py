"""Uploading the staff list, its preview, and downloading it."""

from collections import defaultdict
from dataclasses import asdict
from typing import Any

from django.contrib import messages
from django.core.exceptions import ValidationError
from django.db import transaction
from django.http import HttpResponse
from django.shortcuts import redirect, render
from django.urls import path
from django.utils.translation import gettext as _

from edms.accounts.access import SignedInRequest, require_admin
from edms.staff import exporting
from edms.staff.forms import ImportForm
from edms.staff.importing import actions, summary
from edms.staff.importing.plan import Plan
from edms.staff.importing.tables import Table, read_table
from edms.staff.models import Draft
from edms.web.pages import showing_refusal, submitted

MOST_SHOWN = 300  # of each kind of change, and of errors


def upload(request: SignedInRequest) -> HttpResponse:
    require_admin(request.user)
    form = ImportForm(submitted(request), request.FILES or None)
    if form.is_valid():
        file, complete = form.cleaned_data["file"], form.cleaned_data["complete"]
        try:
            draft = {"file_name": file.name, "table": asdict(read_table(file)), "complete": complete}
        except ValidationError as refusal:
            form.add_error("file", refusal)
        else:
            Draft.objects.update_or_create(user=request.user, defaults=draft)
            return redirect("preview_staff")
    return render(request, "staff/import.html", {"form": form})


def groups(plan: Plan) -> list[dict[str, Any]]:
    by_kind = defaultdict(list)
    for change in plan.changes():
        by_kind[summary.kind_of(change)].append(change)
    return [
        {"label": label, "count": len(changes), "rows": map(summary.described, changes[:MOST_SHOWN]), "kind": kind}
        for kind, label in summary.KINDS.items()
        if (changes := by_kind[kind])
    ]


def preview(request: SignedInRequest) -> HttpResponse:
    require_admin(request.user)
    draft = Draft.objects.filter(user=request.user).first()
    if draft is None:
        return redirect("import_staff")
    table = Table(**draft.table)
    if "apply" in request.POST:
        with showing_refusal(request), transaction.atomic():
            if not actions.apply(request.user, table, draft.file_name, draft.complete, request.POST["apply"]).problems:
                draft.delete()
                messages.success(request, _("The staff list is imported."))
                return redirect("people")
        return redirect("preview_staff")
    if "discard" not in request.POST:
        with showing_refusal(request):
            plan = actions.preview(request.user, table, draft.complete)
            notes = [(text, sorted(rows)) for text, rows in plan.notes.items()]
            context = {"draft": draft, "plan": plan, "notes": notes, "groups": groups(plan), "most": MOST_SHOWN}
            return render(request, "staff/preview.html", context)
    draft.delete()
    return redirect("import_staff")


def export(request: SignedInRequest, suffix: str) -> HttpResponse:
    return exporting.download(request.user, suffix)


urlpatterns = [
    path("people/import/", upload, name="import_staff"),
    path("people/import/preview/", preview, name="preview_staff"),
    path("people/export.xlsx", export, {"suffix": "xlsx"}, name="export_staff_xlsx"),
    path("people/export.csv", export, {"suffix": "csv"}, name="export_staff_csv"),
]
