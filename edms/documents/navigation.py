from collections.abc import Iterator

from django.urls import reverse
from django.utils.translation import gettext as _

from edms.accounts.models import User
from edms.documents.models import Page
from edms.web.navigation import Item


def items(user: User) -> Iterator[Item]:
    yield Item(_("Documents"), reverse("documents"), "files")
    if user.is_manager:
        yield Item(_("Routing"), reverse("routing"), "route")
    if user.is_admin:
        yield Item(_("Text review"), reverse("review_queue"), "scan-text", Page.objects.to_review().count())
