"""A new version takes over the readers of the one before it."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date

from django.utils import timezone

from departments.chart import Chart
from edms.documents.models import Version
from edms.familiarization import standing
from edms.familiarization.delivery import Terms, assign, dispatch
from edms.familiarization.models import Assignment, Dispatch, Release
from edms.familiarization.placement import Placement


def replaced_by(version: Version) -> Version | None:
    """The version that people have now, if this one is yet to be sent."""
    if version.sent_at:
        return None
    return version.document.versions.filter(number__lt=version.number).exclude(sent_at=None).order_by("number").last()


def supersede(
    previous: Version, version: Version, chart: Chart, terms: Terms, *, confirm_again: bool
) -> list[Dispatch]:
    """Those who had not confirmed must read the new version instead, by their old date unless there is a new one."""

    def terms_after(old_due_on: date | None, *, was_met: bool) -> Terms:
        return terms if terms.due_on or was_met else replace(terms, due_on=old_due_on)

    now = timezone.now()
    carried, asked = [], []
    for row, department in remaining_readers(previous, chart):
        proof = row.pk if row.acknowledged_at else row.carried_from_id
        if proof and not confirm_again:
            kept = Assignment(version=version, user_id=row.user_id, department_id=department, sent_by=terms.sent_by)
            kept.carried_from_id, kept.release, kept.released_at, kept.announced = proof, Release.CARRIED, now, True
            carried.append(kept)
        else:
            asked.append((row.user_id, department, terms_after(row.due_on, was_met=bool(proof))))
    Assignment.objects.bulk_create(carried)
    assign(version, asked)

    old = list(previous.dispatches.filter(department__archived_at=None))
    forwarded = {row.department_id for row in old if row.forwarded_at}
    dispatches = []
    for by_director in (True, False):
        departments = {
            chart.departments[row.department_id]: terms_after(row.due_on, was_met=bool(row.forwarded_at))
            for row in old
            if row.by_director == by_director
        }
        dispatches += dispatch(version, chart, departments, by_director=by_director, forwarded=forwarded)

    previous.dispatches.update(superseded=True)
    previous.assignments.pending().update(released_at=now, release=Release.SUPERSEDED)
    return dispatches


def remaining_readers(previous: Version, chart: Chart) -> Iterator[tuple[Assignment, int]]:
    """Those whom the document still concerns, each with the id of their department today."""
    rows = previous.assignments.asked()
    placement = Placement(chart, rows)
    covered = {
        user: department
        for rule in previous.document.standing_rules.all()
        for user, department in standing.covered(rule, chart).values_list("user", "position__department")
    }
    for row in rows:
        if department := placement.department_of(row) or covered.get(row.user_id):
            yield row, department
