import re
from typing import Any

from django.conf import settings
from django.contrib.auth.backends import ModelBackend
from django.core.exceptions import ValidationError
from django.db import transaction
from django.http import HttpRequest
from django.utils.translation import gettext as _

from edms.accounts.models import User
from edms.accounts.names import plain_username
from edms.audit.models import record


class DirectoryBackend(ModelBackend):
    """The directory vouches for the password. Rights and positions stay here."""

    def authenticate(
        self, request: HttpRequest | None, username: str | None = None, password: str | None = None, **kwargs: Any
    ) -> User | None:
        name = plain_username(username or "")
        if not (settings.EDMS_LDAP_URLS and re.fullmatch(r"[\w.@+-]+", name)):
            return None
        known = list(User.objects.filter(username__iregex=f"^{re.escape(name)}$"))
        if len(known) > 1 or any(not (user.is_active and user.uses_directory) for user in known):
            return None
        from edms.accounts import directory  # needs the extra

        try:
            details = directory.verify(name, password or "")
        except directory.DirectoryError:
            message = _("The server that checks passwords is not answering. Try later, or tell your administrator.")
            raise ValidationError(message, code="directory_down") from None
        if details is None:
            return None
        return known[0] if known else admit(name, details)


@transaction.atomic
def admit(username: str, details: dict[str, str]) -> User:
    if not settings.EDMS_LDAP_ADD_PEOPLE:
        message = _("The password is right, but you are not on the staff list. Ask your administrator to add you.")
        raise ValidationError(message, code="not_listed")
    user = User.objects.create_user(username, **details)
    record(None, "user.create", user, changes={"username": username, **details}, source="directory")
    return user
