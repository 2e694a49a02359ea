from typing import Any

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.utils import OpenApiParameter, extend_schema, extend_schema_view, inline_serializer
from rest_framework import serializers, viewsets
from rest_framework.decorators import api_view
from rest_framework.parsers import JSONParser
from rest_framework.request import Request
from rest_framework.response import Response

from edms.accounts.access import caller, require_admin, require_manager
from edms.accounts.models import User
from edms.staff import passwords
from edms.staff.people import matching, save_person
from edms.web.api import edited, validated


class PersonSerializer(serializers.ModelSerializer[User]):
    is_admin = serializers.BooleanField(source="is_superuser", required=False)
    is_active = serializers.BooleanField(required=False, help_text="False ends their appointments and their access.")
    personnel_number = serializers.CharField(max_length=32, required=False, allow_blank=True)

    class Meta:
        model = User
        fields = ["username", "last_name", "first_name", "middle_name", "personnel_number", "email", "language"]
        fields += ["is_director", "is_admin", "is_active", "last_login"]
        read_only_fields = ["last_login"]


class InvitationsSerializer(serializers.Serializer[Any]):
    users = serializers.SlugRelatedField("username", queryset=User.objects.all(), many=True, required=False)
    newcomers = serializers.BooleanField(default=False, help_text="Also everyone who has never signed in.")


@extend_schema_view(
    list=extend_schema(summary="List people", parameters=[OpenApiParameter("q", description="Name, number, e-mail.")]),
    create=extend_schema(summary="Add a person"),
    retrieve=extend_schema(summary="Show a person"),
    partial_update=extend_schema(summary="Edit a person or their rights"),
)
class People(viewsets.ModelViewSet[User]):
    """The director may read; admins may also write."""

    serializer_class = PersonSerializer
    lookup_field = "username"
    parser_classes = [JSONParser]  # in a form, an absent `is_active` would mean false

    def check_permissions(self, request: Any) -> None:
        super().check_permissions(request)
        (require_manager if request.method in ("GET", "HEAD", "OPTIONS") else require_admin)(caller(request))

    def get_queryset(self) -> QuerySet[User]:
        return matching(self.request.query_params.get("q", ""))

    def perform_create(self, serializer: serializers.BaseSerializer[User]) -> None:
        save_person(caller(self.request), edited(serializer))

    perform_update = perform_create


@extend_schema(
    summary="Get a one-time link that sets a person's password",
    request=None,
    responses=inline_serializer("PasswordLink", {"link": serializers.URLField()}),
)
@api_view(["POST"])
def password_link(request: Request, username: str) -> Response:
    require_admin(caller(request))
    link = passwords.give_link(caller(request), get_object_or_404(User, username=username))
    return Response({"link": request.build_absolute_uri(link)})


@extend_schema(
    summary="Send invitations by mail",
    request=InvitationsSerializer,
    responses=inline_serializer("Invited", {"invited": serializers.IntegerField()}),
)
@api_view(["POST"])
def invite(request: Request) -> Response:
    require_admin(caller(request))
    asked = validated(InvitationsSerializer, request.data)
    people = {*asked.get("users", []), *(passwords.newcomers() if asked["newcomers"] else [])}
    return Response({"invited": passwords.invite(caller(request), people)})


urlpatterns = [
    path("people/", People.as_view({"get": "list", "post": "create"}), name="people"),
    path("people/<str:username>/", People.as_view({"get": "retrieve", "patch": "partial_update"}), name="person"),
    path("people/<str:username>/password-link/", password_link, name="password_link"),
    path("staff/invitations/", invite, name="invite"),
]
