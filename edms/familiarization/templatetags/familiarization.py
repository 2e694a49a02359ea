"""This app's parts of the document pages. They are tags because `documents` may not import `familiarization`."""

from collections.abc import Iterable
from typing import Any

from django import template
from django.conf import settings
from django.db.models import Count
from django.utils import timezone

from departments.chart import Chart, staff
from edms import mail
from edms.accounts.models import User
from edms.documents import proposals
from edms.documents.models import Version
from edms.familiarization.checks import LONGEST_TEXT, is_open
from edms.familiarization.models import Assignment, Question
from edms.familiarization.models.assignment import DONE, UNANSWERED, tally
from edms.familiarization.progress import Tally
from edms.familiarization.scope import is_tracker, led_departments, trackable
from edms.familiarization.superseding import replaced_by
from edms.mail import outbox

register = template.Library()

PROPOSALS_SHOWN = 3


@register.inclusion_tag("familiarization/panels/confirm.html")
def confirm_panel(user: User, version: Version) -> dict[str, Any]:
    questions = Question.objects.visible_to(user).filter(version=version)
    return {
        "user": user,
        "assignment": version.assignments.on_record().filter(user=user).first(),
        "questions": questions.select_related("asked_by", "addressee", "answered_by").order_by("pk"),
        "longest": LONGEST_TEXT,
    }


@register.inclusion_tag("familiarization/panels/send.html")
def send_panel(user: User, version: Version) -> dict[str, Any]:
    if not (user.is_manager and version.is_sendable and is_open(version)):
        return {}
    previous = replaced_by(version)
    reached = set((previous or version).dispatches.values_list("department", flat=True))
    departments = Chart().departments
    unsent = {pk: department for pk, department in departments.items() if pk not in reached}
    is_first = not (version.sent_at or previous)
    proposed = [
        proposal
        for proposal in version.proposals.select_related("department")
        if is_first
        and proposal.department_id in unsent
        and (proposal.proposed or (proposal.rank < PROPOSALS_SHOWN and proposal.words))
    ]
    shown = {proposal.department_id for proposal in proposed}
    return {
        "version": version,
        "mail_is_off": not mail.is_on(),
        "previous": previous,
        "has_departments": bool(departments),
        "proposals": proposed,
        "is_first": is_first,
        "is_sure": any(proposal.proposed for proposal in proposed),
        "is_for_everyone": is_first and proposals.is_for_everyone(version),
        "others": [department for pk, department in unsent.items() if pk not in shown],
        "today": timezone.localdate().isoformat(),
    }


@register.inclusion_tag("familiarization/panels/forward.html")
def forward_panel(user: User, version: Version) -> dict[str, Any]:
    assignment = version.assignments.filter(user=user).with_forwarding().first() if is_tracker(user) else None
    if not (assignment and is_open(version)):
        return {}
    chart = Chart()
    if not (led := led_departments(user, version, chart)):
        return {}
    reached = set(version.assignments.asked().values_list("user", flat=True))
    dispatched = set(version.dispatches.values_list("department", flat=True))
    people = {held.user: held.position for held in staff(led) if held.user_id not in reached}
    fitting = proposals.suggested_people(version, people) if people else {}
    rows = [(person, position, fitting.get(person.pk)) for person, position in people.items()]
    return {
        "assignment": assignment,
        "people": sorted(rows, key=lambda row: row[2] is None),
        "lower": [child for top in led for child in chart.children(top) if child.pk not in dispatched],
    }


@register.inclusion_tag("familiarization/panels/progress.html")
def progress_panel(user: User, version: Version) -> dict[str, Any]:
    if not (version.sent_at and is_tracker(user)):
        return {}
    rows = trackable(user, version)
    return {
        "version": version,
        "is_followed": user.is_manager or rows.exists(),
        "tally": Tally(**rows.aggregate(**tally())),
        "has_terms": user.is_manager and is_open(version),
        "is_automatic": version.dispatches.filter(sent_by=None).exists(),
    }


@register.inclusion_tag("familiarization/mail_notice.html")
def mail_notice(user: User) -> dict[str, Any]:
    if not user.is_manager:
        return {}
    failing = outbox.failing()
    return {
        "is_off": not mail.is_on(),
        "failing": failing.count(),
        "failure": failing.first(),
        "links_are_local": settings.EDMS_SITE_URL.startswith("http://localhost"),
    }


@register.simple_tag(takes_context=True)
def with_progress(context: template.Context, versions: Iterable[Version]) -> list[tuple[Version, Tally | None]]:
    """Each version with its tally, in one query. Only managers may see the whole of that."""
    versions = list(versions)
    rows = Assignment.objects.filter(version__in=versions if context["user"].is_manager else []).values("version")
    tallied = rows.annotate(confirmed=Count("pk", filter=DONE), waiting=Count("pk", filter=UNANSWERED))
    counts = {pk: Tally(*numbers) for pk, *numbers in tallied.values_list("version", "confirmed", "waiting")}
    return [(version, counts.get(version.pk)) for version in versions]
