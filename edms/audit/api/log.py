from django.db.models import QuerySet
from django.urls import path
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from rest_framework import generics, serializers

from edms.accounts.access import caller
from edms.audit.filtering import EventFilter, events
from edms.audit.models import Event


class EventSerializer(serializers.ModelSerializer[Event]):
    actor = serializers.CharField(source="actor.username", allow_null=True, help_text="Null for the site itself.")

    class Meta:
        model = Event
        fields = ["id", "at", "actor", "action", "target_type", "target_id", "target_name", "details"]


@extend_schema(
    summary="Read the audit log, newest first",
    parameters=[
        OpenApiParameter("actor", description="A username, or part of a name."),
        OpenApiParameter("action", description="Such as `document.acknowledge` or `user.rights`."),
        OpenApiParameter("q", description="Words of the target's name."),
        OpenApiParameter("since", OpenApiTypes.DATE),
        OpenApiParameter("until", OpenApiTypes.DATE),
        OpenApiParameter("target_type", description="Such as `documents.document` or `accounts.user`."),
        OpenApiParameter("target_id", int),
    ],
)
class Events(generics.ListAPIView[Event]):
    serializer_class = EventSerializer
    queryset = Event.objects.none()

    def get_queryset(self) -> QuerySet[Event]:
        form = EventFilter(self.request.query_params)
        if not form.is_valid():
            raise serializers.ValidationError(dict(form.errors))
        return events(caller(self.request), form.cleaned_data)


urlpatterns = [path("audit/", Events.as_view(), name="audit")]
