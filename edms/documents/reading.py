"""The job that reads a version.

It reads a few pages and queues itself again, so short documents pass a long one and a restart loses one page at
most. Running it twice does no harm: only the holder of the lease works.
"""

import logging
from datetime import timedelta

from django.conf import settings
from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import F
from django.utils import timezone
from django.utils.translation import gettext as _
from django_q.tasks import async_task

import recognition
from edms.accounts.access import require_manager
from edms.accounts.models import User
from edms.audit.models import record
from edms.documents import details, proposals, search, searchable
from edms.documents.failures import CRASHED
from edms.documents.models import Status, Version
from edms.documents.models.document import UNFINISHED
from edms.documents.pages import read_some_pages

logger = logging.getLogger(__name__)

MOST_ATTEMPTS = 3


def enqueue(version_id: int) -> None:
    async_task("edms.documents.reading.read_version", version_id)


def read_version(version_id: int) -> None:
    row = Version.objects.filter(pk=version_id, status__in=UNFINISHED)
    lease = timezone.now() + timedelta(seconds=int(str(settings.Q_CLUSTER["timeout"])) + 10)
    if not row.filter(leased_until=None).update(status=Status.READING, leased_until=lease, attempts=F("attempts") + 1):
        return
    version = Version.objects.get(pk=version_id)
    try:
        if version.attempts > MOST_ATTEMPTS:
            fail(version, CRASHED)
        elif read_some_pages(version):
            finish(version)
    except recognition.UnreadableFile as error:
        fail(version, error.code)
    except Exception:
        logger.exception("Attempt %d to read version %d failed", version.attempts, version_id)
    with transaction.atomic():
        Version.objects.filter(pk=version_id).update(leased_until=None)
        if row.exists():
            enqueue(version_id)


def finish(version: Version) -> None:
    if not version.text.strip():
        fail(version, "damaged" if version.pages.filter(problem="damaged").exists() else "no_text")
        return
    details.propose(version)
    proposals.propose(version)
    with transaction.atomic():
        version = Version.objects.select_for_update().get(pk=version.pk)
        search.index(version)
        version.settle()
        searchable.enqueue(version)


@transaction.atomic
def fail(version: Version, code: str) -> None:
    Version.objects.filter(pk=version.pk).update(status=Status.FAILED, failure=code)
    record(None, "document.fail", version.document, version=version.number, cause=code)


@transaction.atomic
def retry(user: User, version: Version) -> None:
    require_manager(user)
    failed = Version.objects.filter(pk=version.pk, status=Status.FAILED)
    if not failed.update(status=Status.QUEUED, failure="", attempts=0, leased_until=None):
        raise ValidationError(_("Only a document that was not read can be tried again."), code="not_failed")
    version.pages.filter(machine_text="", reviewed_at=None).delete()
    record(user, "document.retry", version.document, version=version.number)
    enqueue(version.pk)


@transaction.atomic
def requeue_stranded() -> None:
    """Queue again what a killed worker left."""
    for version in Version.objects.filter(status__in=UNFINISHED, leased_until__lt=timezone.now()):
        Version.objects.filter(pk=version.pk).update(leased_until=None)
        enqueue(version.pk)


@transaction.atomic
def resume() -> None:
    """At start-up no worker is running, so nothing need wait for its lease to run out."""
    unfinished = Version.objects.filter(status__in=UNFINISHED)
    unfinished.update(leased_until=None)
    for version_id in unfinished.values_list("pk", flat=True):
        enqueue(version_id)
