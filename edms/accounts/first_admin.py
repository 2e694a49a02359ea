"""The one-time link that creates an installation's first admin."""

from pathlib import Path

from django.conf import settings
from django.urls import reverse
from django.utils.crypto import constant_time_compare

from edms.accounts.models import User
from edms.home import stored_secret


def token_file() -> Path:
    return Path(settings.EDMS_HOME) / "setup-token"


def is_needed() -> bool:
    return not User.objects.filter(is_superuser=True, is_active=True).exists()


def link() -> str:
    return reverse("first_admin", args=[stored_secret(token_file(), 24)])


def accepts(token: str) -> bool:
    return is_needed() and token_file().exists() and constant_time_compare(token, stored_secret(token_file(), 24))
