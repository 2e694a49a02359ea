from typing import Any

from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import api_view
from rest_framework.request import Request
from rest_framework.response import Response

from departments.models import Department
from edms.accounts.access import caller, require_manager
from edms.documents import tuning
from edms.documents.api.serializers import ProposalSerializer, TitleSerializer
from edms.web.api import validated


class RoutingSerializer(serializers.Serializer[Any]):
    auto_send = serializers.BooleanField(help_text="Whether sure documents go out without the director.")
    outcomes = serializers.DictField(
        child=serializers.IntegerField(),
        read_only=True,
        help_text="Sends by how the proposals fared: `accepted`, `amended`, `rejected`, `unsure`.",
    )


class TrialSerializer(TitleSerializer):
    text = serializers.CharField(max_length=tuning.LONGEST_TRIAL)


class RankingSerializer(serializers.Serializer[Any]):
    proposals = ProposalSerializer(many=True)


class KeywordsSerializer(serializers.Serializer[Any]):
    keywords = serializers.ListField(child=serializers.CharField(max_length=tuning.LONGEST_KEYWORD))
    suggested = serializers.ListField(child=serializers.CharField(), read_only=True)


@extend_schema(methods=["GET"], summary="How often proposals were accepted", responses=RoutingSerializer)
@extend_schema(
    methods=["PATCH"], summary="Switch automatic sending", request=RoutingSerializer, responses=RoutingSerializer
)
@api_view(["GET", "PATCH"])
def overview(request: Request) -> Response:
    require_manager(caller(request))
    if request.method == "PATCH":
        tuning.set_auto_send(caller(request), validated(RoutingSerializer, request.data)["auto_send"])
    outcomes = {share.outcome.value: share.documents for share in tuning.acceptance()}
    return Response({"auto_send": tuning.auto_send_is_on(), "outcomes": outcomes})


@extend_schema(summary="Where a text would go", request=TrialSerializer, responses=RankingSerializer)
@api_view(["POST"])
def trial(request: Request) -> Response:
    require_manager(caller(request))
    proposals = tuning.try_text(caller(request), **validated(TrialSerializer, request.data))
    return Response(RankingSerializer({"proposals": proposals}).data)


@extend_schema(methods=["GET"], summary="A department's keywords, and new ones to add", responses=KeywordsSerializer)
@extend_schema(methods=["POST"], summary="Add keywords", request=KeywordsSerializer, responses=KeywordsSerializer)
@api_view(["GET", "POST"])
def keywords(request: Request, code: str) -> Response:
    require_manager(caller(request))
    department = get_object_or_404(Department.objects.active(), code=code.replace("\0", " "))
    if request.method == "POST":
        tuning.add_keywords(caller(request), department, validated(KeywordsSerializer, request.data)["keywords"])
        department.refresh_from_db()
    suggested = tuning.suggested_keywords(caller(request), department)
    return Response({"keywords": department.keyword_list, "suggested": suggested})


urlpatterns = [
    path("routing/", overview, name="routing"),
    path("routing/try/", trial, name="routing_trial"),
    path("routing/keywords/<str:code>/", keywords, name="routing_keywords"),
]
