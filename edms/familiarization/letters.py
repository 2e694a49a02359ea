"""The letters that follow an action at once. Each is in its reader's language."""

from collections import defaultdict
from collections.abc import Iterable

from django.conf import settings
from django.template.loader import render_to_string
from django.utils import translation

from edms import mail
from edms.accounts.models import User
from edms.familiarization.models import Assignment, Dispatch, Question
from edms.familiarization.scope import last_resort, trackable


def compose(user: User, name: str, **context: object) -> tuple[User, str, str]:
    """A template's first line is the subject."""
    with translation.override(user.language or settings.LANGUAGE_CODE):
        text = render_to_string(f"familiarization/mail/{name}.txt", {"site": settings.EDMS_SITE_URL, **context})
    subject, _, body = text.strip().partition("\n")
    return user, subject, body.strip() + "\n"


def sender_of(assignment: Assignment) -> User:
    """Who sent this person the version, while they answer for them; else the head they acted for, or a manager."""
    version = assignment.version
    for sender in (assignment.sent_by, assignment.on_behalf_of):
        is_there = sender and sender.is_active and sender != assignment.user
        if sender and is_there and trackable(sender, version).filter(pk=assignment.pk).exists():
            return sender
    return last_resort(version.uploaded_by)


def tell_of_comment(assignment: Assignment) -> None:
    if mail.is_on():
        mail.queue(*compose(sender_of(assignment), "comment", assignment=assignment))


def tell_of_question(question: Question) -> None:
    mail.queue(*compose(question.addressee, "question", question=question))


def tell_of_answer(question: Question) -> None:
    mail.queue(*compose(question.asked_by, "answer", question=question))


def tell_of_vacancies(dispatches: Iterable[Dispatch]) -> None:
    """One letter to each director, and to any other manager who did the sending."""
    vacant = [row for row in dispatches if row.head_was_vacant and not row.forwarded_at]
    if not (vacant and mail.is_on()):
        return
    directors = set(User.objects.filter(is_director=True, is_active=True))
    news = defaultdict(list)
    for row in vacant:
        for user in directors | ({row.sent_by} if row.sent_by and row.sent_by.is_manager else set()):
            news[user].append(row)
    mail.queue_many(compose(user, "vacancies", dispatches=rows) for user, rows in news.items())
