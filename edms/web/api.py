from collections.abc import Iterable
from typing import Any

from django.core.exceptions import ValidationError
from rest_framework import serializers
from rest_framework.negotiation import DefaultContentNegotiation
from rest_framework.renderers import BaseRenderer
from rest_framework.request import Request
from rest_framework.response import Response
from rest_framework.views import exception_handler


class AnyAccept(DefaultContentNegotiation):
    """A route has one format, so a client that asks for `application/pdf` is not refused."""

    def select_renderer(
        self, request: Request, renderers: Iterable[BaseRenderer], format_suffix: str | None = None
    ) -> tuple[BaseRenderer, str]:
        renderer = next(iter(renderers))
        return renderer, renderer.media_type


def handle_exception(error: Exception, context: dict[str, Any]) -> Response | None:
    if isinstance(error, ValidationError):
        return Response({"detail": " ".join(error.messages), "code": getattr(error, "code", None)}, status=400)
    return exception_handler(error, context)


def validated(serializer: type[serializers.Serializer[Any]], data: object) -> dict[str, Any]:
    checked = serializer(data=data)
    checked.is_valid(raise_exception=True)
    return dict(checked.validated_data)


def edited(serializer: Any) -> Any:
    """A valid model serializer's row with the new values, for an action to check and save."""
    serializer.instance = serializer.instance or serializer.Meta.model()
    for name, value in serializer.validated_data.items():
        setattr(serializer.instance, name, value)
    return serializer.instance
