from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework.decorators import api_view
from rest_framework.request import Request
from rest_framework.response import Response

from edms.accounts import tokens
from edms.accounts.access import caller
from edms.accounts.models import User


@extend_schema(summary="Revoke a token: one's own, or as an admin anyone's", responses={204: None})
@api_view(["DELETE"])
def revoke_token(request: Request, username: str) -> Response:
    actor = caller(request)
    people = User.objects.all() if actor.is_admin else User.objects.filter(pk=actor.pk)
    tokens.revoke(actor, get_object_or_404(people, username=username))
    return Response(status=204)


urlpatterns = [path("people/<str:username>/token/", revoke_token, name="revoke_token")]
