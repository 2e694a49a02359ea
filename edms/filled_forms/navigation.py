from collections.abc import Iterator

from django.urls import reverse
from django.utils.translation import gettext as _

from edms.accounts.models import User
from edms.filled_forms.models import FilledPage
from edms.web.navigation import Item


def items(user: User) -> Iterator[Item]:
    if user.is_admin:
        waiting = FilledPage.objects.filter(status=FilledPage.Status.REVIEW, form__archived_at=None).count()
        yield Item(_("Forms"), reverse("forms"), "clipboard-pen", waiting)
