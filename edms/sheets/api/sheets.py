"""The sheet, a person's record, and printing for signatures."""

from typing import Any

from django.http import FileResponse
from django.shortcuts import get_object_or_404
from django.urls import path, reverse
from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import serializers
from rest_framework.decorators import api_view
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from edms import scans
from edms.accounts.access import caller
from edms.sheets import records, tables
from edms.sheets.access import Readers, people_for, printed_sheet_for
from edms.sheets.models import PrintedSheet
from edms.sheets.printing import print_sheet
from edms.web.api import validated
from edms.web.text import one_line

PDF = "application/pdf"
FORMATS = {"pdf": (tables.to_pdf, PDF), "xlsx": (tables.to_xlsx, scans.XLSX)}


class SheetFilterSerializer(serializers.Serializer[Any]):
    version = serializers.IntegerField(
        default=None, min_value=1, max_value=2**31 - 1, help_text="Default: the last sent."
    )
    department = serializers.CharField(default="", allow_blank=True, help_text="A code: only it and those below.")


class PrintSerializer(SheetFilterSerializer):
    users = serializers.ListField(
        child=serializers.CharField(), default=None, help_text="Usernames. Default: all who have yet to confirm."
    )


class PrintedSheetSerializer(serializers.ModelSerializer[PrintedSheet]):
    version = serializers.IntegerField(source="version.number")
    file = serializers.SerializerMethodField()

    class Meta:
        model = PrintedSheet
        fields = ["id", "version", "printed_at", "file"]

    def get_file(self, sheet: PrintedSheet) -> str:
        return reverse("api:printed_sheet", args=[sheet.pk])


class TableView(APIView):
    suffix = ""

    def download(self, table: tables.Table, subject: object) -> FileResponse:
        write, media_type = FORMATS[self.suffix]
        return scans.download(write(table), f"{table.title} - {str(subject)[:80]}.{self.suffix}", media_type)


class SheetView(TableView):
    def get(self, request: Request, pk: int) -> FileResponse:
        wanted = validated(SheetFilterSerializer, request.query_params)
        readers = Readers(caller(request), pk, wanted["version"], wanted["department"])
        return self.download(records.familiarization_sheet(readers), readers.version)


class RecordView(TableView):
    def get(self, request: Request, username: str) -> FileResponse:
        person = get_object_or_404(people_for(caller(request)), username=one_line(username))
        return self.download(records.personal_record(caller(request), person), person)


def in_format(view: type[TableView], suffix: str, **schema: Any) -> Any:
    """The view for one format, described with that format's media type."""
    described = extend_schema(responses={(200, FORMATS[suffix][1]): OpenApiTypes.BINARY}, **schema)
    variant: Any = type(view.__name__, (view,), {"suffix": suffix})
    return extend_schema_view(get=described)(variant).as_view()


@extend_schema(summary="Print a sheet for signing", request=PrintSerializer, responses={201: PrintedSheetSerializer})
@api_view(["POST"])
def print_for_signing(request: Request, pk: int) -> Response:
    wanted = validated(PrintSerializer, request.data)
    sheet = print_sheet(Readers(caller(request), pk, wanted["version"], wanted["department"]), wanted["users"])
    return Response(PrintedSheetSerializer(sheet).data, status=201)


@extend_schema(summary="Download a sheet for signing", responses={(200, PDF): OpenApiTypes.BINARY})
@api_view(["GET"])
def printed_sheet(request: Request, pk: int) -> FileResponse:
    sheet = printed_sheet_for(caller(request), pk)
    return scans.download(sheet.file, f"{_('Sheet for signing')} - {str(sheet.version)[:80]}.pdf", PDF)


urlpatterns = [
    *(
        path(
            f"documents/<int:pk>/sheet.{suffix}",
            in_format(SheetView, suffix, summary="The familiarization sheet", parameters=[SheetFilterSerializer]),
            name=f"sheet_{suffix}",
        )
        for suffix in FORMATS
    ),
    *(
        path(
            f"people/<str:username>/record.{suffix}",
            in_format(RecordView, suffix, summary="All that a person has confirmed"),
            name=f"record_{suffix}",
        )
        for suffix in FORMATS
    ),
    path("documents/<int:pk>/printed-sheets/", print_for_signing, name="print_for_signing"),
    path("printed-sheets/<int:pk>/file/", printed_sheet, name="printed_sheet"),
]
