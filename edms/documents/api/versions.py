from typing import Any

from django.core.exceptions import ValidationError
from django.http import FileResponse
from django.urls import path
from django.utils.translation import gettext as _
from drf_spectacular.utils import extend_schema
from rest_framework import generics, serializers
from rest_framework.decorators import api_view
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from edms.accounts.access import caller
from edms.documents import access, editing, uploading
from edms.documents.api.documents import ANY_FILE, UPLOADED, described
from edms.documents.api.serializers import DocumentSerializer, FilesSerializer, VersionSerializer
from edms.documents.differences import difference
from edms.documents.models import Version
from edms.web.api import validated


class PieceSerializer(serializers.Serializer[Any]):
    kind = serializers.CharField(help_text="`same`, `removed` or `added`.")
    text = serializers.CharField()


class ChangesSerializer(serializers.Serializer[Any]):
    compared_with = serializers.IntegerField()
    pieces = PieceSerializer(many=True)


class ClosingReasonSerializer(serializers.Serializer[Any]):
    reason = serializers.CharField(max_length=500, allow_blank=True, default="")


class VersionList(generics.GenericAPIView[Version]):
    queryset = Version.objects.none()
    parser_classes = [MultiPartParser]

    @extend_schema(summary="A document's versions, newest first", responses=VersionSerializer(many=True))
    def get(self, request: Request, pk: int) -> Response:
        document = access.version_for(caller(request), pk).document
        versions = Version.objects.visible_to(caller(request)).filter(document=document).order_by("-number")
        return self.get_paginated_response(VersionSerializer(self.paginate_queryset(versions), many=True).data)

    @extend_schema(summary="Upload a new version", request=FilesSerializer, responses=UPLOADED)
    def post(self, request: Request, pk: int) -> Response:
        document = access.version_for(caller(request), pk).document
        try:
            uploading.upload_version(caller(request), document, request.FILES.getlist("file"))
        except uploading.AlreadyUploaded as twin:
            return described(request, twin.first.document_id)
        return described(request, pk, 201)


@extend_schema(summary="One version, with its text", responses=DocumentSerializer)
@api_view(["GET"])
def version(request: Request, pk: int, number: int) -> Response:
    return described(request, pk, number=number)


@extend_schema(summary="One version's file; counts as opening it", responses=ANY_FILE)
@api_view(["GET"])
def version_file(request: Request, pk: int, number: int) -> FileResponse:
    return access.download_original(caller(request), access.version_for(caller(request), pk, number))


@extend_schema(summary="What changed since the version before, word by word", responses=ChangesSerializer)
@api_view(["GET"])
def changes(request: Request, pk: int, number: int) -> Response:
    later = access.version_for(caller(request), pk, number)
    earlier = access.earlier_version(caller(request), later)
    if not later.is_sendable:
        raise ValidationError(_("Versions can be compared once they have been read."), code="not_read")
    answer = {"compared_with": earlier.number, "pieces": difference(earlier.text, later.text)}
    return Response(ChangesSerializer(answer).data)


@extend_schema(summary="Withdraw: hide it from staff", request=ClosingReasonSerializer, responses=DocumentSerializer)
@api_view(["POST"])
def withdraw(request: Request, pk: int) -> Response:
    document = access.version_for(caller(request), pk).document
    editing.withdraw(caller(request), document, **validated(ClosingReasonSerializer, request.data))
    return described(request, pk)


@extend_schema(summary="Repeal: mark it as out of force", request=ClosingReasonSerializer, responses=DocumentSerializer)
@api_view(["POST"])
def repeal(request: Request, pk: int) -> Response:
    document = access.version_for(caller(request), pk).document
    editing.repeal(caller(request), document, **validated(ClosingReasonSerializer, request.data))
    return described(request, pk)


@extend_schema(summary="Undo a withdrawal or a repeal", request=None, responses=DocumentSerializer)
@api_view(["POST"])
def reinstate(request: Request, pk: int) -> Response:
    editing.reinstate(caller(request), access.version_for(caller(request), pk).document)
    return described(request, pk)


urlpatterns = [
    path("documents/<int:pk>/versions/", VersionList.as_view(), name="versions"),
    path("documents/<int:pk>/versions/<int:number>/", version, name="version"),
    path("documents/<int:pk>/versions/<int:number>/file/", version_file, name="version_file"),
    path("documents/<int:pk>/versions/<int:number>/changes/", changes, name="changes"),
    path("documents/<int:pk>/withdraw/", withdraw, name="withdraw"),
    path("documents/<int:pk>/repeal/", repeal, name="repeal"),
    path("documents/<int:pk>/reinstate/", reinstate, name="reinstate"),
]
