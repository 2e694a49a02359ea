from django.core.exceptions import ValidationError
from django.http import FileResponse
from django.urls import path
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, OpenApiResponse, extend_schema
from rest_framework import generics
from rest_framework.decorators import api_view
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from edms.accounts.access import caller, require_manager
from edms.documents import access, editing, reading, uploading
from edms.documents.api.serializers import (
    DetailsSerializer,
    DocumentSerializer,
    FoundDocumentSerializer,
    ProgressSerializer,
    TitleSerializer,
    UploadSerializer,
)
from edms.documents.filters import STATES, Filters
from edms.documents.highlighting import passages_of
from edms.documents.models import Status, Version
from edms.documents.search import search
from edms.documents.terms import query_words
from edms.web.api import validated

ANY_FILE = {(200, "application/octet-stream"): OpenApiTypes.BINARY}
UPLOADED = {
    201: DocumentSerializer,
    200: OpenApiResponse(DocumentSerializer, "The file was uploaded before, and this is its document."),
}
SEARCH = [
    OpenApiParameter("q", description="Words in any form. Every string is valid."),
    OpenApiParameter("kind"),
    OpenApiParameter("state", enum=[state for state, _ in STATES if state]),
    OpenApiParameter("status", enum=Status.values),
    OpenApiParameter("department", description="The code of a department that it was sent to. For managers."),
    OpenApiParameter("since", OpenApiTypes.DATE),
    OpenApiParameter("until", OpenApiTypes.DATE),
]


def described(request: Request, document_id: int, status: int = 200, number: int | None = None) -> Response:
    version = access.version_for(caller(request), document_id, number)
    return Response(DocumentSerializer(version, context={"request": request}).data, status)


class DocumentList(generics.GenericAPIView[Version]):
    queryset = Version.objects.none()
    parser_classes = [MultiPartParser]

    @extend_schema(summary="List or search documents", parameters=SEARCH, responses=FoundDocumentSerializer(many=True))
    def get(self, request: Request) -> Response:
        query, filters = request.query_params.get("q", ""), Filters(request.query_params, caller(request))
        if not filters.is_valid():
            causes = [f"{name}: {errors[0]}" for name, errors in filters.errors.items()]
            raise ValidationError(" ".join(causes), code="invalid")
        found = search(filters.narrow(Version.objects.newest_for(caller(request))), query)
        page = self.paginate_queryset(found) or []
        context = {"passages": passages_of(page, query_words(query))}
        return self.get_paginated_response(FoundDocumentSerializer(page, many=True, context=context).data)

    @extend_schema(summary="Upload a document", request=UploadSerializer, responses=UPLOADED)
    def post(self, request: Request) -> Response:
        require_manager(caller(request))
        title = validated(TitleSerializer, request.data)["title"]
        try:
            version = uploading.upload(caller(request), request.FILES.getlist("file"), title)
        except uploading.AlreadyUploaded as twin:
            return described(request, twin.first.document_id)
        return described(request, version.document_id, 201)


@extend_schema(methods=["GET"], summary="A document, with its text and proposals", responses=DocumentSerializer)
@extend_schema(
    methods=["PATCH"], summary="Edit or confirm its details", request=DetailsSerializer, responses=DocumentSerializer
)
@api_view(["GET", "PATCH"])
def document(request: Request, pk: int) -> Response:
    if request.method == "PATCH":
        version = access.version_for(caller(request), pk)
        require_manager(caller(request))
        editing.edit(caller(request), version.document, validated(DetailsSerializer, request.data))
    return described(request, pk)


@extend_schema(summary="How far reading has come", responses=ProgressSerializer)
@api_view(["GET"])
def progress(request: Request, pk: int) -> Response:
    return Response(ProgressSerializer(access.version_for(caller(request), pk)).data)


@extend_schema(summary="Try reading again", request=None, responses=DocumentSerializer)
@api_view(["POST"])
def retry(request: Request, pk: int) -> Response:
    reading.retry(caller(request), access.version_for(caller(request), pk))
    return described(request, pk)


@extend_schema(summary="The original file; counts as opening it", responses=ANY_FILE)
@api_view(["GET"])
def original(request: Request, pk: int) -> FileResponse:
    return access.download_original(caller(request), access.version_for(caller(request), pk))


@extend_schema(summary="The scan as a PDF with text", responses={(200, "application/pdf"): OpenApiTypes.BINARY})
@api_view(["GET"])
def searchable_pdf(request: Request, pk: int) -> FileResponse:
    return access.download_searchable(caller(request), access.version_for(caller(request), pk))


urlpatterns = [
    path("documents/", DocumentList.as_view(), name="documents"),
    path("documents/<int:pk>/", document, name="document"),
    path("documents/<int:pk>/progress/", progress, name="progress"),
    path("documents/<int:pk>/retry/", retry, name="retry"),
    path("documents/<int:pk>/file/", original, name="original"),
    path("documents/<int:pk>/searchable.pdf", searchable_pdf, name="searchable_pdf"),
]
