from typing import Any

from django.urls import path
from rest_framework import serializers
from rest_framework.decorators import api_view
from rest_framework.request import Request
from rest_framework.response import Response

from edms.accounts.access import caller
from edms.documents.access import version_for
from edms.documents.models import Status
from edms.familiarization.models import Dispatch
from edms.familiarization.sending import send
from edms.web.api import validated


class SendSerializer(serializers.Serializer[Any]):
    departments = serializers.ListField(child=serializers.CharField(), default=list)


class DispatchSerializer(serializers.ModelSerializer[Dispatch]):
    department = serializers.CharField(source="department.code")
    recipient = serializers.CharField(source="recipient.username")

    class Meta:
        model = Dispatch
        fields = ["department", "recipient", "head_was_vacant"]


@api_view(["POST"])
def send_document(request: Request, pk: int) -> Response:
    version = version_for(caller(request), pk)
    dispatches = send(caller(request), version, validated(SendSerializer, request.data)["departments"])
    return Response({"id": pk, "status": Status.SENT, "sent_to": DispatchSerializer(dispatches, many=True).data})


urlpatterns = [path("documents/<int:pk>/send/", send_document, name="send")]
