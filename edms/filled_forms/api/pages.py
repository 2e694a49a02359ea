"""Filled pages: uploading and review."""

from typing import Any

from django.db.models import QuerySet
from django.http import FileResponse
from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import generics, serializers
from rest_framework.decorators import api_view
from rest_framework.parsers import MultiPartParser
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from edms import scans
from edms.accounts.access import caller
from edms.filled_forms import reading, reviewing
from edms.filled_forms.access import form_for, page_for
from edms.filled_forms.models import FieldValue, FilledPage
from edms.web.api import validated


class FieldValueSerializer(serializers.ModelSerializer[FieldValue]):
    checked_by = serializers.CharField(source="checked_by.username", allow_null=True)

    class Meta:
        model = FieldValue
        fields = [
            *("position", "name", "value", "machine_value", "probability", "characters"),
            *("doubtful", "problem", "expected", "checked_by"),
        ]


class FilledPageSerializer(serializers.ModelSerializer[FilledPage]):
    status = serializers.CharField(help_text="reading, review, done or failed")
    failure_message = serializers.CharField()
    values = FieldValueSerializer(source="field_values", many=True)

    class Meta:
        model = FilledPage
        fields = ["id", "form", "file_name", "number", "status", "failure", "failure_message", "values"]


class FilledPageFilterSerializer(serializers.Serializer[Any]):
    status = serializers.ChoiceField(FilledPage.Status.values, default=None)


class FilledUploadSerializer(serializers.Serializer[Any]):
    file = serializers.ListField(child=serializers.FileField())


class NewPagesSerializer(serializers.Serializer[Any]):
    pages = serializers.ListField(child=serializers.IntegerField(), help_text="The ids of the pages that are new.")


class CheckedValuesSerializer(serializers.Serializer[Any]):
    values = serializers.DictField(help_text="By field name: text, or true or false.")


@extend_schema_view(get=extend_schema(summary="List a form's pages", parameters=[FilledPageFilterSerializer]))
class PageList(generics.ListAPIView[FilledPage]):
    serializer_class = FilledPageSerializer
    parser_classes = [MultiPartParser]
    queryset = FilledPage.objects.none()

    def get_queryset(self) -> QuerySet[FilledPage]:
        pages = form_for(caller(self.request), self.kwargs["pk"]).pages.prefetch_related("field_values__checked_by")
        status = validated(FilledPageFilterSerializer, self.request.query_params)["status"]
        return pages.filter(status=status) if status else pages

    @extend_schema(summary="Upload filled forms", request=FilledUploadSerializer, responses={201: NewPagesSerializer})
    def post(self, request: Request, pk: int) -> Response:
        pages = reading.upload_pages(caller(request), form_for(caller(request), pk), request.FILES.getlist("file"))
        return Response({"pages": [page.pk for page in pages]}, status=201)


@extend_schema(summary="Read all pages again, keeping checked values", request=None, responses={202: None})
@api_view(["POST"])
def read_again(request: Request, pk: int) -> Response:
    reading.read_again(caller(request), form_for(caller(request), pk))
    return Response(status=202)


class PageDetail(APIView):
    @extend_schema(summary="A filled page and its values", responses=FilledPageSerializer)
    def get(self, request: Request, pk: int) -> Response:
        return Response(FilledPageSerializer(page_for(caller(request), pk)).data)

    @extend_schema(summary="Confirm or correct values", request=CheckedValuesSerializer, responses=FilledPageSerializer)
    def patch(self, request: Request, pk: int) -> Response:
        page = page_for(caller(request), pk)
        reviewing.review(caller(request), page, validated(CheckedValuesSerializer, request.data)["values"])
        return Response(FilledPageSerializer(page).data)

    @extend_schema(summary="Remove a filled page", responses={204: None})
    def delete(self, request: Request, pk: int) -> Response:
        reading.remove_page(caller(request), page_for(caller(request), pk))
        return Response(status=204)


@extend_schema(summary="The uploaded file that holds a filled page", responses=OpenApiTypes.BINARY)
@api_view(["GET"])
def page_file(request: Request, pk: int) -> FileResponse:
    return scans.download_original(page_for(caller(request), pk))


@extend_schema(summary="A field as it was scanned", responses={(200, "image/jpeg"): OpenApiTypes.BINARY})
@api_view(["GET"])
def crop(request: Request, pk: int, position: int) -> FileResponse:
    return scans.show(get_object_or_404(page_for(caller(request), pk).field_values, position=position).crop)


urlpatterns = [
    path("forms/<int:pk>/pages/", PageList.as_view(), name="filled_pages"),
    path("forms/<int:pk>/read-again/", read_again, name="form_read_again"),
    path("filled-pages/<int:pk>/", PageDetail.as_view(), name="filled_page"),
    path("filled-pages/<int:pk>/file/", page_file, name="filled_file"),
    path("filled-pages/<int:pk>/crops/<int:position>/", crop, name="filled_crop"),
]
