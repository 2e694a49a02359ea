"""Sign-in names as people type them."""

from typing import Any

from django.http import HttpRequest


def plain_username(typed: str) -> str:
    """Without a Windows domain before it, in lower case."""
    return typed.rpartition("\\")[2].strip().lower()


def throttled_username(request: HttpRequest, credentials: dict[str, Any] | None = None) -> str:
    """Every spelling of a name shares one count of wrong passwords."""
    return plain_username((credentials or request.POST).get("username") or "")
