"""Links that let a person choose a password. One works for a week, and only until they set one or sign in."""

from collections.abc import Iterable
from datetime import timedelta

from django.conf import settings
from django.contrib.auth.tokens import default_token_generator
from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Q, QuerySet
from django.template.loader import render_to_string
from django.urls import reverse
from django.utils import timezone, translation
from django.utils.http import urlsafe_base64_encode
from django.utils.translation import gettext as _

from edms import mail
from edms.accounts.access import require_admin
from edms.accounts.models import User
from edms.audit.models import Event, event, record

PAUSE_BETWEEN_RESETS = timedelta(minutes=5)


def link_path(person: User) -> str:
    key = urlsafe_base64_encode(str(person.pk).encode())
    return reverse("set_password", args=[key, default_token_generator.make_token(person)])


def letter(person: User, name: str) -> tuple[User, str, str]:
    # The address is the configured one: a request's Host header is its sender's to choose.
    link = settings.EDMS_SITE_URL + (reverse("sign_in") if person.uses_directory else link_path(person))
    with translation.override(person.language or settings.LANGUAGE_CODE):
        text = render_to_string(f"staff/mail/{name}.txt", {"person": person, "link": link})
    subject, _newline, body = text.strip().partition("\n")
    return person, subject, body.strip() + "\n"


def newcomers() -> QuerySet[User]:
    return User.objects.filter(is_active=True, last_login=None)


def require_working(person: User) -> None:
    if not person.is_active:
        raise ValidationError(_("This person has left, and cannot sign in."), code="has_left")


def give_link(actor: User, person: User) -> str:
    """The path, for the admin to pass on."""
    require_admin(actor)
    require_working(person)
    record(actor, "user.password_link", person)
    return link_path(person)


@transaction.atomic
def invite(actor: User, people: Iterable[User]) -> int:
    """Write to those who have an address, and count them."""
    require_admin(actor)
    if not mail.is_on():
        raise ValidationError(_("Mail is off. Get a link on the person's page, and pass it on."), code="mail_off")
    reachable = [person for person in people if person.is_active and person.email]
    if not reachable:
        raise ValidationError(_("There is nobody with an e-mail address to write to."), code="no_address")
    mail.queue_many([letter(person, "invitation") for person in reachable])
    Event.objects.bulk_create(event(actor, "user.invite", person, email=person.email) for person in reachable)
    return len(reachable)


@transaction.atomic
def ask_for_reset(typed: str) -> None:
    """`typed` is a sign-in name or an address. The asker learns nothing of whether it is known."""
    recent = Event.objects.filter(action="user.ask_reset", at__gte=timezone.now() - PAUSE_BETWEEN_RESETS)
    named = User.objects.filter(Q(username__iexact=typed) | Q(email__iexact=typed), is_active=True)
    for person in named.exclude(email="").exclude(pk__in=recent.values("target_id")):
        # A password of their own would go on working after the directory had locked them out.
        if mail.is_on() and not person.uses_directory:
            mail.queue(*letter(person, "reset"))
            record(None, "user.ask_reset", person)
