from typing import Any

from django.db.models import Q, QuerySet
from django.urls import path
from drf_spectacular.utils import extend_schema, inline_serializer
from rest_framework import generics, serializers
from rest_framework.decorators import api_view
from rest_framework.request import Request
from rest_framework.response import Response

from edms.accounts.access import caller
from edms.familiarization.access import assignment_for, own_assignments
from edms.familiarization.acknowledging import acknowledge
from edms.familiarization.forwarding import forward
from edms.familiarization.models import Assignment, Release
from edms.familiarization.reconciling import catch_up
from edms.web.api import validated


class AssignmentSerializer(serializers.ModelSerializer[Assignment]):
    document = serializers.IntegerField(source="version.document_id")
    title = serializers.CharField(source="version.document.title")
    version = serializers.IntegerField(source="version.number")
    sent_by = serializers.CharField(source="sent_by.username", allow_null=True)
    on_behalf_of = serializers.CharField(source="on_behalf_of.username", allow_null=True)
    to_confirm = serializers.BooleanField(source="is_pending")
    to_forward = serializers.BooleanField()
    overdue = serializers.BooleanField(source="is_overdue")

    class Meta:
        model = Assignment
        fields = [
            *("id", "document", "title", "version", "sent_by", "on_behalf_of", "sent_at", "due_on", "opened_at"),
            *("acknowledged_at", "comment", "on_paper", "to_confirm", "to_forward", "overdue", "release"),
        ]


class AssignmentFilterSerializer(serializers.Serializer[Any]):
    document = serializers.IntegerField(required=False, min_value=0, max_value=2**63 - 1)
    to_do = serializers.BooleanField(default=False, help_text="Only what waits to be confirmed or forwarded.")


class ForwardSerializer(serializers.Serializer[Any]):
    users = serializers.ListField(child=serializers.CharField(), default=list, help_text="Usernames.")
    departments = serializers.ListField(child=serializers.CharField(), default=list, help_text="Codes.")
    everyone = serializers.BooleanField(default=False, help_text="The caller's staff and the departments right below.")


class AcknowledgeSerializer(serializers.Serializer[Any]):
    comment = serializers.CharField(default="", allow_blank=True)


@extend_schema(summary="List the caller's own assignments", parameters=[AssignmentFilterSerializer])
class AssignmentList(generics.ListAPIView[Assignment]):
    serializer_class = AssignmentSerializer
    queryset = Assignment.objects.none()

    def get_queryset(self) -> QuerySet[Assignment]:
        user, wanted = caller(self.request), validated(AssignmentFilterSerializer, self.request.query_params)
        catch_up(user)
        own = own_assignments(user).to_do() if wanted["to_do"] else own_assignments(user).with_forwarding()
        if "document" in wanted:
            own = own.filter(version__document=wanted["document"])
        else:
            own = own.filter(~Q(release=Release.OVERSEES) | Q(to_forward=True))
        return own.select_related("version__document", "sent_by", "on_behalf_of").order_by("-version")


@extend_schema(
    summary="Forward to staff or lower departments",
    request=ForwardSerializer,
    responses=inline_serializer(
        "Forwarded", {"forwarded": serializers.IntegerField(help_text="People newly reached.")}
    ),
)
@api_view(["POST"])
def forward_assignment(request: Request, pk: int) -> Response:
    assignment = assignment_for(caller(request), pk)
    chosen = validated(ForwardSerializer, request.data)
    count = forward(caller(request), assignment, chosen["users"], chosen["departments"], everyone=chosen["everyone"])
    return Response({"forwarded": count})


@extend_schema(summary="Confirm reading, after opening", request=AcknowledgeSerializer, responses=AssignmentSerializer)
@api_view(["POST"])
def acknowledge_assignment(request: Request, pk: int) -> Response:
    assignment = assignment_for(caller(request), pk)
    acknowledge(caller(request), assignment, validated(AcknowledgeSerializer, request.data)["comment"])
    return Response(AssignmentSerializer(Assignment.objects.with_forwarding().get(pk=pk)).data)


urlpatterns = [
    path("assignments/", AssignmentList.as_view(), name="assignments"),
    path("assignments/<int:pk>/forward/", forward_assignment, name="forward"),
    path("assignments/<int:pk>/acknowledge/", acknowledge_assignment, name="acknowledge"),
]
