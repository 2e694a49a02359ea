"""Letters by the clock: news of arrivals, and the daily digest."""

from collections import defaultdict
from dataclasses import dataclass, field
from datetime import timedelta

from django.conf import settings
from django.db import transaction
from django.db.models import Q
from django.utils import timezone

from departments.chart import Chart
from edms import mail
from edms.accounts.models import User
from edms.familiarization.letters import compose
from edms.familiarization.models import Assignment, DigestDay, Question
from edms.familiarization.scope import last_resort

NOTICE = timedelta(days=3)  # reminders start this long before a due date or, without one, after arrival
MOST_LINES = 50  # of a list in a letter
BATCH = 500  # people, so that the database is never locked for long


def announce_arrivals() -> None:
    """One letter a person for all that has come since the last run."""
    people = list(Assignment.objects.filter(announced=False).values_list("user", flat=True).distinct())
    for start in range(0, len(people), BATCH):
        announce_to(people[start : start + BATCH])


@transaction.atomic
def announce_to(people: list[int]) -> None:
    rows = Assignment.objects.filter(announced=False, user__in=people)
    claimed = list(rows.select_for_update().values_list("pk", flat=True))
    news = defaultdict(list)
    for row in rows.to_do().select_related("user", "version__document").order_by("pk"):
        news[row.user].append(row)
    mail.queue_many(
        compose(user, "arrival", assignments=own[:MOST_LINES], count=len(own)) for user, own in news.items()
    )
    if claimed:
        rows.filter(pk__lte=max(claimed)).update(announced=True)


@dataclass
class Digest:
    own: list[Assignment] = field(default_factory=list)
    staff: list[Assignment] = field(default_factory=list)  # subordinates who are late
    questions: list[Question] = field(default_factory=list)


def send_digests() -> None:
    """Once a day, on the first run after the digest hour."""
    now = timezone.localtime()
    if now.hour < settings.EDMS_DIGEST_HOUR or DigestDay.objects.filter(day=now.date()).exists():
        return
    written = [
        compose(user, "digest", digest=digest, first=f":{MOST_LINES}", more=max(0, len(digest.staff) - MOST_LINES))
        for user, digest in gather_digests().items()
        if user.is_active and user.email
    ]
    with transaction.atomic():
        if DigestDay.objects.get_or_create(day=now.date())[1]:
            mail.queue_many(written)


def gather_digests() -> dict[User, Digest]:
    midnight = timezone.localtime().replace(hour=0, minute=0, second=0, microsecond=0)
    today, chart = midnight.date(), Chart()
    digests: dict[User, Digest] = defaultdict(Digest)
    rows = Assignment.objects.select_related("user", "version__document").order_by("due_on", "pk")
    pressing = (
        Q(to_forward=True)
        | Q(due_on__lte=today + NOTICE)
        | Q(due_on=None, sent_at__lt=midnight - NOTICE + timedelta(days=1))
    )
    for row in rows.to_do().filter(pressing, sent_at__lt=midnight):
        digests[row.user].own.append(row)
    for row in rows.overdue():
        for superior in superiors(row, chart):
            digests[superior].staff.append(row)
    unanswered = Question.objects.filter(answered_at=None, asked_at__lt=midnight)
    for user in User.objects.filter(pk__in=unanswered.values("addressee")):
        if questions := list(unanswered.waiting_for(user).select_related("asked_by", "version__document")):
            digests[user].questions = questions
    return digests


def superiors(row: Assignment, chart: Chart) -> list[User]:
    """Who hears that a person is late: their head and deputies; for a head, those one level up."""
    levels = chart.chain(chart.departments[row.department_id]) if row.department_id in chart.departments else ()
    for level in levels:
        others = [leader for leader in dict.fromkeys(chart.leaders(level)) if leader != row.user]
        if others and chart.heads.get(level.pk) != row.user:
            return others
    return [manager for manager in [last_resort(row.version.uploaded_by)] if manager != row.user]
