"""Adding people, changing their rights, and letting them go."""

import re
from datetime import date, timedelta

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils import timezone
from django.utils.translation import gettext as _

from departments.models import Appointment, Deputy, Period
from edms.accounts import tokens
from edms.accounts.access import require_admin
from edms.accounts.models import User
from edms.audit.changes import save_and_record
from edms.web.text import containing


def matching(query: str) -> QuerySet[User]:
    fields = ("last_name", "first_name", "middle_name", "username", "email", "personnel_number")
    return User.objects.filter(containing(query, *fields))


def locked_admins() -> list[User]:
    """Locking them makes changes to the staff wait for one another."""
    return list(User.objects.filter(is_superuser=True, is_active=True).order_by("pk").select_for_update(no_key=True))


def check_person(person: User) -> None:
    if not (person.is_admin and person.is_active) and locked_admins() == [person]:
        raise ValidationError(_("This is the only administrator. Appoint another one first."), code="last_admin")
    if person.personnel_number and User.objects.filter(personnel_number=person.personnel_number).exclude(pk=person.pk):
        raise ValidationError(_("Someone else has this personnel number."), code="number_taken")
    if User.objects.exclude(pk=person.pk).filter(username__iregex=f"^{re.escape(person.username)}$"):
        raise ValidationError(_("Someone else has this sign-in name."), code="username_taken")


@transaction.atomic
def save_person(actor: User, person: User) -> None:
    require_admin(actor)
    check_person(person)
    if not person.password:
        person.set_unusable_password()
    save_and_record(actor, person)
    if not person.is_active:
        today = timezone.localdate()
        tokens.revoke(actor, person)
        for model in (Appointment, Deputy):
            for period in model.objects.filter(Q(ends_on=None) | Q(ends_on__gte=today), user=person, archived_at=None):
                for name, value in ending(period, today - timedelta(days=1)).items():
                    setattr(period, name, value)
                save_and_record(actor, period)


def ending(period: Period, last_day: date) -> dict[str, object]:
    """The values that end it. One that has not begun by then is archived, as is a deputy, who would turn temporary."""
    if last_day < period.starts_on or isinstance(period, Deputy):
        return {"archived_at": timezone.now()}
    return {"ends_on": last_day}
