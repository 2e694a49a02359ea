"""The queue, and a page's text and words."""

from typing import Any

from django.db.models import QuerySet
from django.http import Http404, HttpResponse
from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, OpenApiResponse, extend_schema
from rest_framework import generics, serializers
from rest_framework.decorators import api_view
from rest_framework.request import Request
from rest_framework.response import Response

from edms.accounts.access import caller, require_admin
from edms.documents.access import version_for
from edms.documents.models import Page
from edms.documents.review.correcting import Outdated, correct
from edms.documents.review.editor import shown_words
from edms.documents.review.forms import PageOptionsForm, beyond_defaults, checked_options, page_options
from edms.documents.review.rereading import read_again
from edms.documents.review.stages import PICTURES, try_settings
from edms.web.api import validated

TAGS = ["review"]
VERSION = OpenApiParameter("version", int, description="The version's number. By default, the newest.")


class PageSerializer(serializers.ModelSerializer[Page]):
    document = serializers.IntegerField(source="version.document_id")
    version = serializers.IntegerField(source="version.number")
    text = serializers.CharField()

    class Meta:
        model = Page
        fields = ["document", "version", "number", "revision", "text", "machine_text", "confidence", "problem"]
        fields += ["reviewed_at"]


class PageTextSerializer(serializers.Serializer[Any]):
    text = serializers.CharField(allow_blank=True)
    revision = serializers.IntegerField(default=0, help_text="The page's `revision` when you fetched it.")
    accepted = serializers.ListField(
        child=serializers.IntegerField(), default=list, help_text="Positions of words that are right as they stand."
    )


class PageWordSerializer(serializers.Serializer[Any]):
    position = serializers.IntegerField()
    text = serializers.CharField()
    box = serializers.ListField(child=serializers.IntegerField(), help_text="Left, top, right, bottom; page upright.")
    doubtful = serializers.BooleanField()
    alternatives = serializers.ListField(child=serializers.CharField())
    second_opinion = serializers.CharField(help_text="Tesseract's reading, where it differs.")
    corrected_by = serializers.CharField(source="correction.made_by.username", allow_null=True)
    corrected_at = serializers.DateTimeField(source="correction.made_at", allow_null=True)


class PageWordsSerializer(serializers.Serializer[Any]):
    revision = serializers.IntegerField()
    words = PageWordSerializer(many=True)


class PageOptionsSerializer(serializers.Serializer[Any]):
    options = serializers.DictField(default=dict, help_text="As in the reading settings, and `rotation`.")


def _page(request: Request, pk: int, number: int) -> Page:
    version = serializers.IntegerField(allow_null=True).run_validation(request.query_params.get("version"))
    return get_object_or_404(version_for(caller(request), pk, version).pages, number=number)


def _page_to_check(request: Request, pk: int, number: int) -> Page:
    sheet = _page(request, pk, number)
    require_admin(caller(request))
    return sheet


@extend_schema(tags=TAGS, summary="Pages that wait for review, the most doubtful first")
class ReviewQueue(generics.ListAPIView[Page]):
    serializer_class = PageSerializer
    queryset = Page.objects.none()

    def get_queryset(self) -> QuerySet[Page]:
        require_admin(caller(self.request))
        return Page.objects.queue()


@extend_schema(tags=TAGS, parameters=[VERSION], methods=["GET"], summary="A page's text", responses=PageSerializer)
@extend_schema(
    tags=TAGS,
    parameters=[VERSION],
    methods=["PUT"],
    summary="Correct a page and mark it checked",
    request=PageTextSerializer,
    responses={200: PageSerializer, 409: OpenApiResponse(description="The page has changed since that `revision`.")},
)
@api_view(["GET", "PUT"])
def page(request: Request, pk: int, number: int) -> Response:
    if request.method != "PUT":
        return Response(PageSerializer(_page(request, pk, number)).data)
    sheet, data = _page_to_check(request, pk, number), validated(PageTextSerializer, request.data)
    try:
        correct(caller(request), sheet, data["text"], data["revision"], set(data["accepted"]))
    except Outdated as refusal:
        return Response({"detail": refusal.message, "code": refusal.code}, status=409)
    return Response(PageSerializer(sheet).data)


@extend_schema(tags=TAGS, parameters=[VERSION], summary="A page's words", responses=PageWordsSerializer)
@api_view(["GET"])
def words(request: Request, pk: int, number: int) -> Response:
    sheet = _page_to_check(request, pk, number)
    return Response(PageWordsSerializer({"revision": sheet.revision, "words": shown_words(sheet)}).data)


@extend_schema(
    tags=TAGS,
    parameters=[VERSION],
    summary="Read a scanned page again, keeping its corrections",
    request=PageOptionsSerializer,
    responses=PageSerializer,
)
@api_view(["POST"])
def read(request: Request, pk: int, number: int) -> Response:
    sheet, changes = _page_to_check(request, pk, number), validated(PageOptionsSerializer, request.data)["options"]
    read_again(caller(request), sheet, beyond_defaults(checked_options(PageOptionsForm, page_options(sheet), changes)))
    return Response(PageSerializer(sheet).data)


@extend_schema(
    tags=TAGS,
    parameters=[VERSION, OpenApiParameter("stage", str, "path", enum=list(PICTURES))],
    summary="A scanned page after one stage of reading",
    responses={(200, "image/jpeg"): OpenApiTypes.BINARY},
)
@api_view(["GET"])
def stage_picture(request: Request, pk: int, number: int, stage: str) -> HttpResponse:
    sheet = _page_to_check(request, pk, number)
    if stage not in PICTURES:
        raise Http404
    return HttpResponse(try_settings(sheet, page_options(sheet)).pictures[stage], "image/jpeg")


urlpatterns = [
    path("review/", ReviewQueue.as_view(), name="review_queue"),
    path("documents/<int:pk>/pages/<int:number>/", page, name="page"),
    path("documents/<int:pk>/pages/<int:number>/words/", words, name="page_words"),
    path("documents/<int:pk>/pages/<int:number>/read/", read, name="page_read"),
    path("documents/<int:pk>/pages/<int:number>/stages/<slug:stage>.jpg", stage_picture, name="page_stage"),
]
