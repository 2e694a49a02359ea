from collections.abc import Iterator

from django.urls import reverse
from django.utils.translation import gettext as _

from edms.accounts.models import User
from edms.familiarization.models import Assignment, Question
from edms.familiarization.scope import is_tracker
from edms.web.navigation import Item


def items(user: User) -> Iterator[Item]:
    waiting = Assignment.objects.filter(user=user).to_do().count() + Question.objects.waiting_for(user).count()
    yield Item(_("Inbox"), reverse("inbox"), "inbox", waiting)
    if is_tracker(user):
        yield Item(_("Reading progress"), reverse("dashboard"), "chart-column")
