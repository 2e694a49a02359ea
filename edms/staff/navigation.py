from collections.abc import Iterator

from django.urls import reverse
from django.utils.translation import gettext as _

from edms.accounts.models import User
from edms.web.navigation import Item


def items(user: User) -> Iterator[Item]:
    if user.is_admin:
        yield Item(_("People"), reverse("people"), "users")
