from dataclasses import asdict
from typing import Any

from django.http import HttpResponse
from django.urls import path
from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema, inline_serializer
from rest_framework import serializers
from rest_framework.decorators import api_view, parser_classes
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from edms.accounts.access import caller, require_admin
from edms.staff import exporting
from edms.staff.importing import actions, summary
from edms.staff.importing.tables import read_table
from edms.web.api import validated


class StaffFileSerializer(serializers.Serializer[Any]):
    file = serializers.FileField(allow_empty_file=True)
    apply = serializers.BooleanField(default=False, help_text="Without it, the answer is a preview.")
    complete = serializers.BooleanField(default=False, help_text="Those who are not in the file have left.")


class StaffPlanSerializer(serializers.Serializer[Any]):
    applied = serializers.BooleanField()
    counts = serializers.DictField(child=serializers.IntegerField(), help_text="Of changes, by kind.")
    changes = inline_serializer(
        "StaffChange",
        {
            "kind": serializers.ChoiceField(list(summary.KINDS)),
            "row": serializers.IntegerField(allow_null=True),
            "name": serializers.CharField(),
            "details": serializers.CharField(),
        },
        many=True,
    )
    notes = inline_serializer(
        "StaffNote",
        {"message": serializers.CharField(), "rows": serializers.ListField(child=serializers.IntegerField())},
        many=True,
    )


@extend_schema(
    summary="Preview or import the staff list",
    description="Errors answer 400 with the code `bad_rows` and `problems`, each a `row` and a `message`.",
    request=StaffFileSerializer,
    responses=StaffPlanSerializer,
)
@api_view(["POST"])
@parser_classes([MultiPartParser])
def import_staff(request: Request) -> Response:
    actor = caller(request)
    require_admin(actor)
    asked = validated(StaffFileSerializer, request.data)
    table, complete = read_table(asked["file"]), asked["complete"]
    if asked["apply"]:
        plan = actions.apply(actor, table, asked["file"].name, complete)
    else:
        plan = actions.preview(actor, table, complete)
    if plan.problems:
        detail = _("Nothing is imported until these rows are corrected in the file.")
        return Response({"detail": detail, "code": "bad_rows", "problems": list(map(asdict, plan.problems))}, 400)
    changes = [summary.described(change) for change in plan.changes()]
    notes = [{"message": text, "rows": sorted(rows)} for text, rows in plan.notes.items()]
    return Response({"applied": asked["apply"], "counts": summary.counts(plan), "changes": changes, "notes": notes})


@extend_schema(summary="Export the staff list", responses={(200, "application/octet-stream"): OpenApiTypes.BINARY})
@api_view(["GET"])
def export_staff(request: Request, suffix: str) -> HttpResponse:
    return exporting.download(caller(request), suffix)


urlpatterns = [
    path("staff/import/", import_staff, name="import_staff"),
    path("staff/export.xlsx", export_staff, {"suffix": "xlsx"}, name="export_staff_xlsx"),
    path("staff/export.csv", export_staff, {"suffix": "csv"}, name="export_staff_csv"),
]
