"""The dictionary, the default settings and the weights."""

from typing import Any

from django.db import transaction
from django.db.models import QuerySet
from django.http import FileResponse
from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import generics, serializers
from rest_framework.decorators import api_view
from rest_framework.request import Request
from rest_framework.response import Response

from edms.accounts.access import caller, require_admin
from edms.accounts.models import User
from edms.documents.api.review import TAGS
from edms.documents.models.page import DictionaryEntry, ReadingSetup, Weights
from edms.documents.review import dictionary, setup, training, weights
from edms.documents.review.forms import OptionsForm, checked_options, default_options
from edms.web.api import validated


class DictionaryEntrySerializer(serializers.ModelSerializer[DictionaryEntry]):
    class Meta:
        model = DictionaryEntry
        fields = ["id", "word", "misreading", "added_at"]


class WeightsSerializer(serializers.ModelSerializer[Weights]):
    file = serializers.FileField(write_only=True)

    class Meta:
        model = Weights
        fields = ["id", "name", "sha256", "uploaded_at", "file"]
        read_only_fields = ["name", "sha256"]


class ReadingSetupSerializer(serializers.Serializer[Any]):
    options = serializers.DictField(required=False, help_text="Those that are left out stay as they are.")
    cross_check = serializers.BooleanField(required=False)
    weights = serializers.PrimaryKeyRelatedField(
        queryset=Weights.objects.all(),
        pk_field=serializers.IntegerField(),
        required=False,
        allow_null=True,
        help_text="Null for the built-in ones.",
    )


@extend_schema(tags=TAGS)
class Dictionary(generics.ListAPIView[DictionaryEntry]):
    """The organisation's own words. An entry with a `misreading` replaces it in every later reading."""

    serializer_class = DictionaryEntrySerializer
    queryset = DictionaryEntry.objects.none()

    def get_queryset(self) -> QuerySet[DictionaryEntry]:
        require_admin(caller(self.request))
        return dictionary.entries(self.request.query_params.get("q", ""))

    @extend_schema(summary="List the dictionary", parameters=[OpenApiParameter("q", description="Part of a word.")])
    def get(self, request: Request, *args: Any, **kwargs: Any) -> Response:
        return self.list(request)

    @extend_schema(summary="Add a word or a misreading", responses={201: DictionaryEntrySerializer})
    def post(self, request: Request) -> Response:
        require_admin(caller(request))
        entry = dictionary.add(caller(request), **validated(DictionaryEntrySerializer, request.data))
        return Response(DictionaryEntrySerializer(entry).data, status=201)


@extend_schema(tags=TAGS, summary="Remove a dictionary entry", responses={204: None})
@api_view(["DELETE"])
def dictionary_entry(request: Request, pk: int) -> Response:
    require_admin(caller(request))
    dictionary.remove(caller(request), get_object_or_404(DictionaryEntry, pk=pk))
    return Response(status=204)


@extend_schema(tags=TAGS)
class WeightsList(generics.ListAPIView[Weights]):
    """Fine-tuned weights. To use some, name them in the reading settings."""

    serializer_class = WeightsSerializer
    queryset = Weights.objects.none()

    def get_queryset(self) -> QuerySet[Weights]:
        require_admin(caller(self.request))
        return Weights.objects.all()

    @extend_schema(summary="Upload fine-tuned weights", responses={201: WeightsSerializer})
    def post(self, request: Request) -> Response:
        require_admin(caller(request))
        uploaded = weights.upload(caller(request), validated(WeightsSerializer, request.data)["file"])
        return Response(WeightsSerializer(uploaded).data, status=201)


@extend_schema(
    tags=TAGS, summary="How new documents are read", request=ReadingSetupSerializer, responses=ReadingSetupSerializer
)
@api_view(["GET", "PATCH"])
def reading_setup(request: Request) -> Response:
    require_admin(user := caller(request))
    if request.method == "PATCH":
        changes = ReadingSetupSerializer(data=request.data, partial=True)
        changes.is_valid(raise_exception=True)
        _change_setup(user, changes.validated_data)
    now = ReadingSetup.current()
    return Response({"options": default_options(), "cross_check": now.cross_check, "weights": now.weights_id})


@transaction.atomic
def _change_setup(user: User, changes: dict[str, Any]) -> None:
    if "options" in changes:
        setup.save_defaults(user, checked_options(OptionsForm, default_options(), changes["options"]))
    if "cross_check" in changes:
        setup.set_cross_check(user, changes["cross_check"])
    if "weights" in changes:
        weights.switch_to(user, changes["weights"])


@extend_schema(
    tags=TAGS, summary="Corrected lines, for fine-tuning", responses={(200, "application/zip"): OpenApiTypes.BINARY}
)
@api_view(["GET"])
def lines(request: Request) -> FileResponse:
    return training.download_lines(caller(request))


urlpatterns = [
    path("review/dictionary/", Dictionary.as_view(), name="review_dictionary"),
    path("review/dictionary/<int:pk>/", dictionary_entry, name="review_dictionary_entry"),
    path("review/settings/", reading_setup, name="review_setup"),
    path("review/weights/", WeightsList.as_view(), name="review_weights"),
    path("review/lines.zip", lines, name="review_lines"),
]
