from collections.abc import Iterator

from django.urls import reverse
from django.utils.translation import gettext as _

from edms.accounts.models import User
from edms.familiarization.scope import is_tracker
from edms.sheets.models import Scan
from edms.web.navigation import Item


def items(user: User) -> Iterator[Item]:
    if is_tracker(user):
        unchecked = Scan.objects.filter(uploaded_by=user, checked_at=None).count()
        yield Item(_("Sheets"), reverse("scans"), "signature", unchecked)
    else:
        yield Item(_("Personal record"), reverse("record", args=[user.pk]), "signature")
