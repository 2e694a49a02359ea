from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.urls import path
from rest_framework import generics, serializers
from rest_framework.decorators import api_view
from rest_framework.request import Request
from rest_framework.response import Response

from edms.accounts.access import caller
from edms.familiarization.acknowledging import acknowledge
from edms.familiarization.forwarding import forward
from edms.familiarization.models import Assignment
from edms.web.api import validated


class AssignmentSerializer(serializers.ModelSerializer[Assignment]):
    document = serializers.IntegerField(source="version.document_id")
    title = serializers.CharField(source="version.document.title")
    version = serializers.IntegerField(source="version.number")
    sent_by = serializers.CharField(source="sent_by.username", allow_null=True)

    class Meta:
        model = Assignment
        fields = ["id", "document", "title", "version", "sent_by", "sent_at", "opened_at", "acknowledged_at"]


class FilterSerializer(serializers.Serializer[Any]):
    document = serializers.IntegerField(required=False, min_value=0, max_value=2**63 - 1)


class ForwardSerializer(serializers.Serializer[Any]):
    users = serializers.ListField(child=serializers.CharField(), default=list)
    departments = serializers.ListField(child=serializers.CharField(), default=list)
    everyone = serializers.BooleanField(default=False)


class AssignmentList(generics.ListAPIView[Assignment]):
    serializer_class = AssignmentSerializer

    def get_queryset(self) -> QuerySet[Assignment]:
        own = Assignment.objects.filter(user=caller(self.request))
        if (document := validated(FilterSerializer, self.request.query_params).get("document")) is not None:
            own = own.filter(version__document=document)
        return own.select_related("version__document", "sent_by").order_by("-pk")


@api_view(["POST"])
def forward_assignment(request: Request, pk: int) -> Response:
    assignment = get_object_or_404(Assignment, pk=pk, user=caller(request))
    chosen = validated(ForwardSerializer, request.data)
    count = forward(caller(request), assignment, chosen["users"], chosen["departments"], everyone=chosen["everyone"])
    return Response({"forwarded": count})


@api_view(["POST"])
def acknowledge_assignment(request: Request, pk: int) -> Response:
    assignment = get_object_or_404(Assignment, pk=pk, user=caller(request))
    return Response(AssignmentSerializer(acknowledge(caller(request), assignment)).data)


urlpatterns = [
    path("assignments/", AssignmentList.as_view(), name="assignments"),
    path("assignments/<int:pk>/forward/", forward_assignment, name="forward"),
    path("assignments/<int:pk>/acknowledge/", acknowledge_assignment, name="acknowledge"),
]
