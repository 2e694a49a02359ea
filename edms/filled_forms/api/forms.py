"""Defining forms, and their export."""

from typing import Any

from django.db.models import QuerySet
from django.http import FileResponse
from django.urls import path
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import generics, serializers
from rest_framework.decorators import api_view
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import APIView

from edms import scans
from edms.accounts.access import caller, require_admin
from edms.filled_forms import defining, engine, exporting
from edms.filled_forms.access import form_for, forms_for
from edms.filled_forms.models import FilledPage, PaperForm
from edms.web.api import validated


class PaperFormSerializer(serializers.ModelSerializer[PaperForm]):
    status = serializers.SerializerMethodField(help_text="reading while any of its pages is, else ready")

    class Meta:
        model = PaperForm
        fields = ["id", "name", "status", "archived_at"]

    def get_status(self, form: PaperForm) -> str:
        return "reading" if form.pages.filter(status=FilledPage.Status.READING).exists() else "ready"


class PaperFormDetailSerializer(PaperFormSerializer):
    definition = serializers.SerializerMethodField()

    class Meta(PaperFormSerializer.Meta):
        fields = [*PaperFormSerializer.Meta.fields, "definition"]

    @extend_schema_field(OpenApiTypes.OBJECT)
    def get_definition(self, form: PaperForm) -> dict[str, Any]:
        return engine.definition(form.name, form.fields, form.checks)


class NewFormSerializer(serializers.Serializer[Any]):
    file = serializers.FileField(default=None, allow_empty_file=True, help_text="The blank: one page.")
    name = serializers.CharField(default="", allow_blank=True)
    example = serializers.ChoiceField(defining.EXAMPLES, default=None, help_text="A ready form, instead of a file.")


class FormDefinitionSerializer(serializers.Serializer[Any]):
    def get_fields(self) -> dict[str, Any]:
        """Declared here because a serializer has a `fields` of its own."""
        return {
            "version": serializers.IntegerField(default=1, min_value=1, max_value=1),
            "name": serializers.CharField(allow_blank=True),
            "fields": serializers.ListField(child=serializers.DictField()),
            "checks": serializers.ListField(child=serializers.DictField(), default=list),
        }


class FormArchivingSerializer(serializers.Serializer[Any]):
    archived = serializers.BooleanField()


class FormList(generics.ListAPIView[PaperForm]):
    """Paper forms. Only admins have them."""

    serializer_class = PaperFormSerializer
    queryset = PaperForm.objects.none()

    def get_queryset(self) -> QuerySet[PaperForm]:
        require_admin(caller(self.request))
        return forms_for(caller(self.request))

    @extend_schema(summary="Add a form", request=NewFormSerializer, responses={201: PaperFormDetailSerializer})
    def post(self, request: Request) -> Response:
        require_admin(user := caller(request))
        given = validated(NewFormSerializer, request.data)
        if given["example"]:
            form = defining.install_example(user, given["example"])
        else:
            form = defining.create(user, given["name"], given["file"])
        return Response(PaperFormDetailSerializer(form).data, status=201)


class FormDetail(APIView):
    @extend_schema(summary="A form and its definition", responses=PaperFormDetailSerializer)
    def get(self, request: Request, pk: int) -> Response:
        return Response(PaperFormDetailSerializer(form_for(caller(request), pk)).data)

    @extend_schema(summary="Set the definition", request=FormDefinitionSerializer, responses=PaperFormDetailSerializer)
    def put(self, request: Request, pk: int) -> Response:
        form, given = form_for(caller(request), pk), validated(FormDefinitionSerializer, request.data)
        defining.define(caller(request), form, given["name"], given["fields"], given["checks"])
        return Response(PaperFormDetailSerializer(form).data)

    @extend_schema(summary="Archive or restore", request=FormArchivingSerializer, responses=PaperFormDetailSerializer)
    def patch(self, request: Request, pk: int) -> Response:
        form = form_for(caller(request), pk)
        defining.set_archived(caller(request), form, validated(FormArchivingSerializer, request.data)["archived"])
        return Response(PaperFormDetailSerializer(form).data)


@extend_schema(summary="The blank, as it was uploaded", responses=OpenApiTypes.BINARY)
@api_view(["GET"])
def blank(request: Request, pk: int) -> FileResponse:
    form = form_for(caller(request), pk)
    return scans.download(form.blank, form.blank_name, "application/octet-stream")


@extend_schema(summary="A picture of the blank", responses={(200, "image/jpeg"): OpenApiTypes.BINARY})
@api_view(["GET"])
def picture(request: Request, pk: int) -> FileResponse:
    return scans.show(form_for(caller(request), pk).picture)


@extend_schema(summary="The values of all pages, as XLSX", responses={(200, scans.XLSX): OpenApiTypes.BINARY})
@api_view(["GET"])
def export_xlsx(request: Request, pk: int) -> FileResponse:
    form = form_for(caller(request), pk)
    return scans.download(exporting.as_xlsx(form), f"{form.name[:80]}.xlsx", scans.XLSX)


@extend_schema(summary="The values of all pages, as JSON", responses=OpenApiTypes.OBJECT)
@api_view(["GET"])
def export_json(request: Request, pk: int) -> FileResponse:
    form = form_for(caller(request), pk)
    return scans.download(exporting.as_json(form), f"{form.name[:80]}.json", "application/json")


urlpatterns = [
    path("forms/", FormList.as_view(), name="forms"),
    path("forms/<int:pk>/", FormDetail.as_view(), name="form"),
    path("forms/<int:pk>/blank/", blank, name="form_blank"),
    path("forms/<int:pk>/picture/", picture, name="form_picture"),
    path("forms/<int:pk>/export.xlsx", export_xlsx, name="form_xlsx"),
    path("forms/<int:pk>/export.json", export_json, name="form_json"),
]
