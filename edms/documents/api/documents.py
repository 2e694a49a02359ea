from django.http import FileResponse
from django.urls import path
from rest_framework import generics
from rest_framework.decorators import api_view
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response

from edms.accounts.access import caller
from edms.documents import access, reading, uploading
from edms.documents.api.serializers import (
    DocumentSerializer,
    DocumentSummarySerializer,
    ProgressSerializer,
    TitleSerializer,
)
from edms.documents.models import Version
from edms.documents.models.document import VersionQuerySet
from edms.documents.search import search
from edms.web.api import validated


def described(request: Request, document_id: int, status: int = 200) -> Response:
    version = access.version_for(caller(request), document_id)
    return Response(DocumentSerializer(version, context={"request": request}).data, status)


class DocumentList(generics.ListAPIView[Version]):
    serializer_class = DocumentSummarySerializer
    parser_classes = [MultiPartParser]

    def get_queryset(self) -> VersionQuerySet:
        return search(Version.objects.newest_for(caller(self.request)), self.request.query_params.get("q", ""))

    def post(self, request: Request) -> Response:
        title = validated(TitleSerializer, request.data)["title"]
        version = uploading.upload(caller(request), request.FILES.getlist("file"), title)
        return described(request, version.document_id, 201)


@api_view(["GET", "PATCH"])
def document(request: Request, pk: int) -> Response:
    if request.method == "PATCH":
        version = access.version_for(caller(request), pk)
        uploading.rename(caller(request), version.document, validated(TitleSerializer, request.data)["title"])
    return described(request, pk)


@api_view(["GET"])
def progress(request: Request, pk: int) -> Response:
    return Response(ProgressSerializer(access.version_for(caller(request), pk)).data)


@api_view(["POST"])
def retry(request: Request, pk: int) -> Response:
    reading.retry(caller(request), access.version_for(caller(request), pk))
    return described(request, pk)


@api_view(["GET"])
def original(request: Request, pk: int) -> FileResponse:
    return access.download_original(caller(request), access.version_for(caller(request), pk))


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
