"""Storing letters, and sending them until a server takes them."""

import logging
import time
from collections.abc import Iterable
from contextlib import suppress
from datetime import timedelta
from smtplib import SMTPDataError, SMTPRecipientsRefused
from textwrap import shorten

from django.core.mail import EmailMessage, get_connection
from django.core.mail.backends.base import BaseEmailBackend
from django.db.models import QuerySet
from django.utils import timezone
from django_q.tasks import async_task

from edms.accounts.models import User
from edms.mail import is_on
from edms.mail.models import Letter

logger = logging.getLogger(__name__)

LEASE = timedelta(minutes=10)  # a letter whose worker was killed is tried again after this
LONGEST_PAUSE_MINUTES = 240
SECONDS_A_RUN = 40  # the worker also has documents to read
LETTERS_A_RUN = 1000


def due() -> QuerySet[Letter]:
    return Letter.objects.filter(next_try_at__lte=timezone.now())


def failing() -> QuerySet[Letter]:
    """Letters whose last try failed, the newest first."""
    return Letter.objects.exclude(error="").order_by("-pk")


def add(letters: Iterable[tuple[User, str, str]]) -> None:
    rows = [
        Letter(user=user, subject=shorten(subject, 200), body=body) for user, subject, body in letters if user.email
    ]
    was_idle = not due().exists()
    if Letter.objects.bulk_create(rows) and was_idle:
        async_task("edms.mail.outbox.flush")


def flush() -> None:
    """A job: send what is due, over one connection."""
    if not is_on():
        return
    stop_at = time.monotonic() + SECONDS_A_RUN
    connection = get_connection()
    try:
        for letter in due().select_related("user").order_by("next_try_at", "pk")[:LETTERS_A_RUN]:
            claimed = due().filter(pk=letter.pk).update(next_try_at=timezone.now() + LEASE)
            if (claimed and not try_sending(letter, connection)) or time.monotonic() > stop_at:
                break
    finally:
        with suppress(OSError):
            connection.close()


def try_sending(letter: Letter, connection: BaseEmailBackend) -> bool:
    """Returns whether the server is worth offering the next letter to."""
    try:
        if letter.user.is_active and letter.user.email:
            connection.open()
            headers = {"Auto-Submitted": "auto-generated"}  # no out-of-office replies
            EmailMessage(
                letter.subject, letter.body, to=[letter.user.email], headers=headers, connection=connection
            ).send()
    except (OSError, ValueError) as error:
        logger.warning("A letter to %s was not sent and will be tried again: %s", letter.user.username, error)
        pause = timedelta(minutes=min(2**letter.attempts, LONGEST_PAUSE_MINUTES))
        letter.attempts += 1
        letter.error, letter.next_try_at = str(error) or type(error).__name__, timezone.now() + pause
        letter.save()
        return isinstance(error, SMTPRecipientsRefused | SMTPDataError | ValueError)
    letter.delete()
    return True
