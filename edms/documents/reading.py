"""The job that reads a version.

It reads a few pages and queues itself again, so short documents pass a long one and a restart loses one page at
most. Running it again does no harm.
"""

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Q
from django.utils.translation import gettext as _
from django_q.tasks import async_task

import recognition
from edms.accounts.access import require_manager
from edms.accounts.models import User
from edms.audit.models import record
from edms.documents import details, proposals, search, searchable
from edms.documents.failures import CRASHED, PROBLEMS
from edms.documents.models import Page, Status, Version
from edms.documents.models.document import UNFINISHED, VersionQuerySet
from edms.documents.pages import read_some_pages, store_page

JOB = "edms.documents.reading.read_version"
MOST_CRASHED_PAGES = 3  # beyond that the fault is the file's


def enqueue(version_id: int) -> None:
    async_task(JOB, version_id)


def read_version(version_id: int) -> None:
    if not Version.objects.filter(pk=version_id, status__in=UNFINISHED).update(status=Status.READING):
        return
    version = Version.objects.get(pk=version_id)
    try:
        if read_some_pages(version):
            finish(version)
        else:
            enqueue(version_id)
    except recognition.UnreadableFile as error:
        fail(version, error.code)


def give_up(version_id: int, *, worker_died: bool) -> None:
    """The job's tries have run out. Pages are read in order, so one that kills workers is the first unread."""
    version = Version.objects.get(pk=version_id)
    unread = set(range(1, version.page_count + 1)) - set(version.pages.values_list("number", flat=True))
    if worker_died and unread and version.pages.filter(problem=CRASHED).count() < MOST_CRASHED_PAGES:
        store_page(version, recognition.Page(min(unread), problem="damaged"))
        version.pages.filter(number=min(unread)).update(problem=CRASHED)
        enqueue(version_id)
    else:
        fail(version, CRASHED)


def finish(version: Version) -> None:
    if not version.text.strip():
        problems = set(version.pages.values_list("problem", flat=True))
        fail(version, next((code for code in PROBLEMS if code in problems), "no_text"))
        return
    details.propose(version)
    proposals.propose(version)
    search.index(version)  # its slow part, outside the lock; a correction made meanwhile is caught inside
    with transaction.atomic():
        version = Version.objects.select_for_update().get(pk=version.pk)
        search.index(version)
        version.settle()
        searchable.enqueue(version)


@transaction.atomic
def fail(version: Version, code: str) -> None:
    if Version.objects.filter(pk=version.pk, status__in=UNFINISHED).update(status=Status.FAILED, failure=code):
        record(None, "document.fail", version.document, version=version.number, cause=code)


def retryable() -> VersionQuerySet:
    """Versions that were not read, and unsent ones with a page that was skipped and that nobody has typed in."""
    skipped = Page.objects.to_review().filter(problem=CRASHED).values("version")
    return Version.objects.filter(Q(status=Status.FAILED) | Q(status=Status.REVIEW, pk__in=skipped))


@transaction.atomic
def retry(user: User, version: Version) -> None:
    require_manager(user)
    if not retryable().filter(pk=version.pk).update(status=Status.QUEUED, failure=""):
        raise ValidationError(_("Only a document that was not read can be tried again."), code="not_failed")
    version.pages.filter(machine_text="", reviewed_at=None).delete()
    record(user, "document.retry", version.document, version=version.number)
    enqueue(version.pk)
