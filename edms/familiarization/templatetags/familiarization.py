"""This app's parts of the document pages. They are tags because `documents` may not import `familiarization`."""

from collections.abc import Iterable
from typing import Any

from django import template
from django.db.models import Count

from departments.chart import Chart, staff
from edms.accounts.models import User
from edms.documents.models import Version
from edms.familiarization.models import Assignment
from edms.familiarization.scope import led_departments

register = template.Library()

PROPOSALS_SHOWN = 3


@register.inclusion_tag("familiarization/panels/confirm.html")
def confirm_panel(user: User, version: Version) -> dict[str, Any]:
    return {"assignment": version.assignments.filter(user=user).select_related("sent_by").first()}


@register.inclusion_tag("familiarization/panels/send.html")
def send_panel(user: User, version: Version) -> dict[str, Any]:
    if not (user.is_manager and version.is_sendable):
        return {}
    reached = set(version.dispatches.values_list("department", flat=True))
    unsent = {pk: department for pk, department in Chart().departments.items() if pk not in reached}
    proposals = [
        proposal
        for proposal in version.proposals.select_related("department")
        if not version.sent_at
        and proposal.department_id in unsent
        and (proposal.proposed or (proposal.rank < PROPOSALS_SHOWN and proposal.words))
    ]
    shown = {proposal.department_id for proposal in proposals}
    return {
        "version": version,
        "proposals": proposals,
        "is_sure": any(proposal.proposed for proposal in proposals),
        "others": [department for pk, department in unsent.items() if pk not in shown],
    }


@register.inclusion_tag("familiarization/panels/forward.html")
def forward_panel(user: User, version: Version) -> dict[str, Any]:
    assignment = version.assignments.filter(user=user).with_forwarding().first()
    chart = Chart()
    led = led_departments(user, version, chart) if assignment else []
    reached = set(version.assignments.values_list("user", flat=True))
    dispatched = set(version.dispatches.values_list("department", flat=True))
    return {
        "assignment": assignment if led else None,
        "people": list({held.user_id: held for held in staff(led) if held.user_id not in reached}.values()),
        "lower": [child for top in led for child in chart.children(top) if child.pk not in dispatched],
    }


@register.inclusion_tag("familiarization/panels/progress.html")
def progress_panel(user: User, version: Version) -> dict[str, Any]:
    assignments = version.assignments.counted()
    if not user.is_manager:
        chart = Chart()
        assignments = assignments.filter(department__in=list(chart.subtree(led_departments(user, version, chart))))
    return {"version": version, **assignments.aggregate(total=Count("pk"), confirmed=Count("acknowledged_at"))}


@register.simple_tag
def with_progress(versions: Iterable[Version]) -> list[tuple[Version, dict[str, Any] | None]]:
    """Each version with its `total` and `confirmed`, in one query."""
    versions = list(versions)
    rows = Assignment.objects.counted().filter(version__in=versions).values("version")
    counts = {row["version"]: dict(row) for row in rows.annotate(total=Count("pk"), confirmed=Count("acknowledged_at"))}
    return [(version, counts.get(version.pk)) for version in versions]
