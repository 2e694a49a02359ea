from collections.abc import Iterator

from django.urls import reverse
from django.utils.translation import gettext as _

from edms.accounts.models import User
from edms.familiarization.models import Assignment
from edms.web.navigation import Item


def items(user: User) -> Iterator[Item]:
    yield Item(_("Inbox"), reverse("inbox"), "inbox", Assignment.objects.filter(user=user).to_do().count())
