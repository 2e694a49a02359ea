"""Short ways to do what people do, and to ask who has what."""

from datetime import timedelta

from django.db.models import Max
from django.utils import timezone

from departments.models import Appointment, Department, Deputy, Position
from edms.accounts.models import User
from edms.documents.access import mark_opened
from edms.documents.models import Status, Version
from edms.familiarization.acknowledging import acknowledge
from edms.familiarization.forwarding import forward


def day(offset=0):
    return timezone.localdate() + timedelta(days=offset)


def department(code):
    return Department.objects.get(code=code)


def holders(version):
    return sorted(version.assignments.on_record().values_list("user__username", flat=True))


def pending(version):
    return sorted(version.assignments.pending().values_list("user__username", flat=True))


def row(version, username):
    return version.assignments.get(user__username=username)


def pass_on(version, username, *usernames):
    own = row(version, username)
    return forward(own.user, own, usernames, everyone=not usernames)


def confirm(version, username, comment=""):
    own = row(version, username)
    mark_opened(own.user, version)
    return acknowledge(own.user, own, comment)


def appoint(username, code, *, is_head=False, starts_on=None):
    user, _ = User.objects.get_or_create(username=username, defaults={"email": f"{username}@example.test"})
    position = Position.objects.filter(department__code=code, is_head=is_head).order_by("pk").first()
    Appointment.objects.create(user=user, position=position, starts_on=starts_on or day())
    return user


def dismiss(username):
    Appointment.objects.filter(user__username=username).update(archived_at=timezone.now())


def deputise(username, code, first, last):
    user = User.objects.get(username=username)
    Deputy.objects.create(user=user, department=department(code), starts_on=day(first), ends_on=day(last))


def next_version(version):
    """A version that has been read and is ready to send."""
    newer = Version.objects.get(pk=version.pk)
    number = newer.document.versions.aggregate(last=Max("number"))["last"] + 1
    newer.pk, newer.number, newer.sha256, newer.sent_at, newer.status = (
        None,
        number,
        f"{number:064}",
        None,
        Status.READY,
    )
    newer.save()
    return newer


def to_do(client):
    return client.get("/api/v1/assignments/?to_do=true").json()["results"]
