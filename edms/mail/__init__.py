"""Outgoing mail. A letter is stored with the action that causes it, and a worker sends it."""

from collections.abc import Iterable
from typing import TYPE_CHECKING

from django.conf import settings

if TYPE_CHECKING:
    from edms.accounts.models import User


def is_on() -> bool:
    return bool(settings.EMAIL_HOST)


def queue(user: "User", subject: str, body: str) -> None:
    """Put a plain-text letter in the outbox. Does nothing if mail is off or the person has no address."""
    queue_many([(user, subject, body)])


def queue_many(letters: Iterable[tuple["User", str, str]]) -> None:
    if is_on():
        from edms.mail import outbox  # an app's package is imported before models may be

        outbox.add(letters)
