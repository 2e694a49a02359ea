from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import generics, serializers
from rest_framework.decorators import api_view
from rest_framework.request import Request
from rest_framework.response import Response

from departments.models import Department, Position
from edms.accounts.access import caller, require_manager
from edms.documents.access import version_for
from edms.documents.models import Document
from edms.familiarization.models import StandingRule
from edms.familiarization.standing import MOST_DAYS, end_standing, make_standing
from edms.web.api import validated


class StandingRuleSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField(read_only=True)
    department = serializers.SlugRelatedField(
        "code", queryset=Department.objects.active(), default=None, allow_null=True
    )
    subtree = serializers.BooleanField(default=False, help_text="The departments below count too.")
    position = serializers.PrimaryKeyRelatedField(queryset=Position.objects.active(), default=None, allow_null=True)
    everyone = serializers.BooleanField(default=False, write_only=True, help_text="The whole organisation.")
    days = serializers.IntegerField(default=None, allow_null=True, min_value=0, max_value=MOST_DAYS)

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        if sum(map(bool, (attrs["department"], attrs["position"], attrs.pop("everyone")))) != 1:
            raise serializers.ValidationError("Give exactly one of department, position and everyone.")
        return attrs


def managed_document(request: Request, pk: int) -> Document:
    document = version_for(caller(request), pk).document
    require_manager(caller(request))
    return document


class StandingRules(generics.ListAPIView[StandingRule]):
    """The places where a document is standing: all who work there, now or later, receive it."""

    serializer_class = StandingRuleSerializer
    queryset = StandingRule.objects.none()

    def get_queryset(self) -> QuerySet[StandingRule]:
        return managed_document(self.request, self.kwargs["pk"]).standing_rules.select_related("department")

    @extend_schema(summary="Make a document standing", responses={201: StandingRuleSerializer})
    def post(self, request: Request, pk: int) -> Response:
        document = managed_document(request, pk)
        rule = make_standing(caller(request), document, **validated(StandingRuleSerializer, request.data))
        return Response(StandingRuleSerializer(rule).data, status=201)


@extend_schema(summary="Stop giving a document to newcomers", responses={204: None})
@api_view(["DELETE"])
def end_rule(request: Request, pk: int, rule: int) -> Response:
    end_standing(caller(request), get_object_or_404(managed_document(request, pk).standing_rules, pk=rule))
    return Response(status=204)


urlpatterns = [
    path("documents/<int:pk>/standing/", StandingRules.as_view(), name="standing"),
    path("documents/<int:pk>/standing/<int:rule>/", end_rule, name="end_standing"),
]
