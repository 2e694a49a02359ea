from django.core.exceptions import PermissionDenied
from django.http import HttpRequest
from django.utils.translation import gettext as _
from rest_framework.request import Request

from edms.accounts.models import User


class SignedInRequest(HttpRequest):
    """What a view gets: the middleware has already sent strangers to the sign-in page."""

    user: User


def caller(request: Request) -> User:
    """The user of an API request."""
    assert isinstance(request.user, User)
    return request.user


def require_manager(user: User) -> None:
    if not user.is_manager:
        raise PermissionDenied(_("Only the director or an administrator can do this."))


def require_admin(user: User) -> None:
    if not user.is_admin:
        raise PermissionDenied(_("Only an administrator can do this."))
