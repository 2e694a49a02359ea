from typing import Any

from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import serializers
from rest_framework.decorators import api_view
from rest_framework.request import Request
from rest_framework.response import Response

from edms.accounts.access import caller, require_manager
from edms.documents.access import version_for
from edms.documents.models import Status
from edms.familiarization.models import Dispatch
from edms.familiarization.sending import send, set_due_date
from edms.familiarization.superseding import replaced_by
from edms.web.api import validated


class SendSerializer(serializers.Serializer[Any]):
    departments = serializers.ListField(child=serializers.CharField(), default=list, help_text="Codes.")
    everyone = serializers.BooleanField(default=False, help_text="Straight to all staff, with no forwarding.")
    due_on = serializers.DateField(default=None, allow_null=True)
    standing = serializers.BooleanField(default=False, help_text="To all who work there, now and later.")
    confirm_again = serializers.BooleanField(default=True, help_text="False lets earlier confirmations stand.")


class DispatchSerializer(serializers.ModelSerializer[Dispatch]):
    department = serializers.CharField(source="department.code")
    recipient = serializers.CharField(source="recipient.username")

    class Meta:
        model = Dispatch
        fields = ["department", "recipient", "head_was_vacant", "due_on", "forwarded_at"]


class SentSerializer(serializers.Serializer[Any]):
    id = serializers.IntegerField()
    status = serializers.CharField()
    sent_to = DispatchSerializer(many=True)


class DueSerializer(serializers.Serializer[Any]):
    due_on = serializers.DateField(allow_null=True)


@extend_schema(summary="Send the newest version", request=SendSerializer, responses=SentSerializer)
@api_view(["POST"])
def send_document(request: Request, pk: int) -> Response:
    version = version_for(caller(request), pk)
    chosen = validated(SendSerializer, request.data)
    codes, for_newcomers = chosen.pop("departments"), chosen.pop("standing")
    dispatches = send(caller(request), version, codes, for_newcomers=for_newcomers, **chosen)
    return Response(SentSerializer({"id": pk, "status": Status.SENT, "sent_to": dispatches}).data)


@extend_schema(summary="Move or lift the due date", request=DueSerializer, responses=DueSerializer)
@api_view(["PUT"])
def set_due(request: Request, pk: int) -> Response:
    newest = version_for(caller(request), pk)
    require_manager(caller(request))
    chosen = validated(DueSerializer, request.data)
    set_due_date(caller(request), replaced_by(newest) or newest, chosen["due_on"])
    return Response(DueSerializer(chosen).data)


urlpatterns = [
    path("documents/<int:pk>/send/", send_document, name="send"),
    path("documents/<int:pk>/due/", set_due, name="set_due"),
]
