"""Signed sheets: uploading, checking and the evidence."""

from typing import Any

from django.core.exceptions import ValidationError
from django.db.models import QuerySet
from django.http import FileResponse
from django.shortcuts import get_object_or_404
from django.urls import path
from django.utils.translation import gettext as _
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import generics, serializers
from rest_framework.decorators import api_view
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from edms import scans
from edms.accounts.access import caller
from edms.sheets import checking, scanning
from edms.sheets.access import Readers, followed, scan_for, scans_for
from edms.sheets.models import Scan, ScanPage, Signature
from edms.web.api import validated

JPEG = {(200, "image/jpeg"): OpenApiTypes.BINARY}


class ScanRowSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField(source="seen.pk")
    assignment = serializers.IntegerField(source="assignment.pk")
    username = serializers.CharField(source="assignment.user.username")
    state = serializers.CharField(source="seen.state", help_text="signed, unsigned or unsure")
    signed_on = serializers.DateField(source="seen.signed_on", allow_null=True)
    acknowledged_at = serializers.DateTimeField(source="assignment.acknowledged_at", allow_null=True)


class ScanPageSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField(source="page.pk")
    file_name = serializers.CharField(source="page.file_name")
    number = serializers.IntegerField(source="page.number")
    failure = serializers.CharField(source="page.failure")
    failure_message = serializers.CharField(source="page.failure_message")
    document = serializers.IntegerField(source="version.document_id", allow_null=True)
    version = serializers.IntegerField(source="version.number", allow_null=True)
    rows = ScanRowSerializer(many=True)


class ScanSerializer(serializers.ModelSerializer[Scan]):
    uploaded_by = serializers.CharField(source="uploaded_by.username")
    status = serializers.CharField(help_text="reading, review or checked")

    class Meta:
        model = Scan
        fields = ["id", "status", "uploaded_by", "uploaded_at", "checked_at"]


class ScanDetailSerializer(ScanSerializer):
    pages = serializers.SerializerMethodField()

    class Meta(ScanSerializer.Meta):
        fields = [*ScanSerializer.Meta.fields, "pages"]

    @extend_schema_field(ScanPageSerializer(many=True))
    def get_pages(self, scan: Scan) -> Any:
        return ScanPageSerializer(checking.proposals(self.context["user"], scan), many=True).data


class ScanUploadSerializer(serializers.Serializer[Any]):
    file = serializers.ListField(child=serializers.FileField())


class SignedSerializer(serializers.Serializer[Any]):
    page = serializers.IntegerField(help_text="The id of the scan's page that has the signature.")
    username = serializers.CharField()
    signed_on = serializers.DateField()
    document = serializers.IntegerField(default=None, help_text="Needed for a page that was not recognised.")
    version = serializers.IntegerField(default=None, help_text="Of that document. Default: the last sent.")


class SignaturesSerializer(serializers.Serializer[Any]):
    signatures = SignedSerializer(many=True)


class RecordedSerializer(serializers.Serializer[Any]):
    recorded = serializers.IntegerField(help_text="How many confirmations are new.")


class ScanList(generics.ListAPIView[Scan]):
    """Scans of signed sheets: a head's own, or all for a manager."""

    serializer_class = ScanSerializer
    parser_classes = [MultiPartParser]
    queryset = Scan.objects.none()

    def get_queryset(self) -> QuerySet[Scan]:
        return scans_for(caller(self.request))

    @extend_schema(summary="Upload signed sheets", request=ScanUploadSerializer, responses={201: ScanSerializer})
    def post(self, request: Request) -> Response:
        scan = scanning.upload_scan(caller(request), request.FILES.getlist("file"))
        return Response(ScanSerializer(scan).data, status=201)


class ScanDetail(APIView):
    @extend_schema(summary="A scan, with the proposed signatures", responses=ScanDetailSerializer)
    def get(self, request: Request, pk: int) -> Response:
        return Response(ScanDetailSerializer(scan_for(caller(request), pk), context={"user": caller(request)}).data)

    @extend_schema(summary="Remove a scan from which nothing was recorded", responses={204: None})
    def delete(self, request: Request, pk: int) -> Response:
        scanning.discard(caller(request), scan_for(caller(request), pk))
        return Response(status=204)


@extend_schema(summary="Record who signed", request=SignaturesSerializer, responses=RecordedSerializer)
@api_view(["POST"])
def record_signatures(request: Request, pk: int) -> Response:
    user, marks = caller(request), []
    scan = scan_for(user, pk)
    allowed = followed(user).select_related("user", "version")
    for signed in validated(SignaturesSerializer, request.data)["signatures"]:
        page = get_object_or_404(scan.pages, pk=signed["page"])
        if signed["document"] is not None:
            version = Readers(user, signed["document"], signed["version"]).version
        elif page.sheet:
            version = page.sheet.version
        else:
            raise ValidationError(_("The page was not recognised, so name its document."), code="no_document")
        assignment = get_object_or_404(allowed, version=version, user__username=signed["username"])
        marks.append(checking.Mark(assignment, page, signed["signed_on"]))
    return Response({"recorded": checking.record_signatures(user, scan, marks)})


def page_for(request: Request, pk: int, page_id: int) -> ScanPage:
    return get_object_or_404(scan_for(caller(request), pk).pages, pk=page_id)


@extend_schema(summary="A page of a scan, straightened if it was recognised", responses=JPEG)
@api_view(["GET"])
def page_picture(request: Request, pk: int, page_id: int) -> FileResponse:
    return scans.show(page_for(request, pk, page_id).picture)


@extend_schema(summary="The uploaded file that holds a page", responses=OpenApiTypes.BINARY)
@api_view(["GET"])
def page_file(request: Request, pk: int, page_id: int) -> FileResponse:
    return scans.download_original(page_for(request, pk, page_id))


@extend_schema(summary="A row of a page", responses=JPEG)
@api_view(["GET"])
def row_crop(request: Request, pk: int, page_id: int, row_id: int) -> FileResponse:
    return scans.show(get_object_or_404(page_for(request, pk, page_id).rows, pk=row_id).crop)


@extend_schema(summary="The evidence of a signature: its row, or the whole page if marked by hand", responses=JPEG)
@api_view(["GET"])
def signature(request: Request, pk: int) -> FileResponse:
    found = get_object_or_404(Signature.objects.filter(assignment__in=followed(caller(request))), assignment=pk)
    picture = found.crop or found.page.picture
    return scans.show(picture) if picture else scans.download_original(found.page)


urlpatterns = [
    path("scans/", ScanList.as_view(), name="scans"),
    path("scans/<int:pk>/", ScanDetail.as_view(), name="scan"),
    path("scans/<int:pk>/signatures/", record_signatures, name="record_signatures"),
    path("scans/<int:pk>/pages/<int:page_id>/picture/", page_picture, name="scan_picture"),
    path("scans/<int:pk>/pages/<int:page_id>/file/", page_file, name="scan_file"),
    path("scans/<int:pk>/pages/<int:page_id>/rows/<int:row_id>/crop/", row_crop, name="scan_crop"),
    path("assignments/<int:pk>/signature/", signature, name="signature"),
]
