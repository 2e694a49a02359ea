"""What a manager can see of routing and change in it."""

from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Count
from django.utils import timezone
from django.utils.translation import gettext as _

from departments.models import Department
from edms import routing
from edms.accounts.access import require_manager
from edms.accounts.models import User
from edms.audit.models import record
from edms.documents import proposals, ranking
from edms.documents.models import AutoSend, Outcome, Proposal
from edms.documents.receiving import one_line

LONGEST_TRIAL = 100_000
LONGEST_KEYWORD = 100


class Share(NamedTuple):
    outcome: Outcome
    documents: int
    percent: int


def acceptance() -> list[Share]:
    """How people's choices compare with what was proposed. Automatic sends and sends to all staff are not counted."""
    counts = dict(ranking.lessons().values_list("outcome").annotate(Count("pk")))
    total = sum(counts.values()) or 1
    return [Share(outcome, counts.get(outcome, 0), round(100 * counts.get(outcome, 0) / total)) for outcome in Outcome]


def try_text(user: User, title: str, text: str) -> list[Proposal]:
    """Where a text would go. Nothing is stored."""
    require_manager(user)
    return proposals.as_proposals(title, text, ranking.rank(title, text))


def suggested_keywords(user: User, department: Department) -> list[str]:
    require_manager(user)
    return routing.suggest_keywords(ranking.profiles([department])[0], ranking.history())


@transaction.atomic
def add_keywords(user: User, department: Department, keywords: list[str]) -> None:
    require_manager(user)
    department = Department.objects.select_for_update(no_key=True).get(pk=department.pk)
    typed = dict.fromkeys(filter(None, (one_line(keyword, LONGEST_KEYWORD) for keyword in keywords)))
    if not typed:
        raise ValidationError(_("Choose at least one keyword."), code="required")
    added = [keyword for keyword in typed if keyword not in department.keyword_list]
    department.keywords = ", ".join([*department.keyword_list, *added])
    department.save(update_fields=["keywords"])
    record(user, "routing.add_keywords", department, keywords=added)


def auto_send_is_on() -> bool:
    return AutoSend.objects.exists()


@transaction.atomic
def set_auto_send(user: User, is_on: bool) -> None:
    require_manager(user)
    if is_on and not auto_send_is_on():
        record(user, "routing.auto_send_on", AutoSend.objects.create(since=timezone.now()))
    for row in [] if is_on else AutoSend.objects.all():
        record(user, "routing.auto_send_off", row)
        row.delete()
