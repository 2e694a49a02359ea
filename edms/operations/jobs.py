"""A job's life: queued, claimed, and then done, put back or given up.

A job is a row written in its caller's transaction, so it exists exactly when the work that asked for it does. It
runs at least once, and never beside an identical one.
"""

import json
import logging
from datetime import timedelta
from functools import partial
from hashlib import sha256

from django.conf import settings
from django.core.exceptions import ImproperlyConfigured, ValidationError
from django.db import IntegrityError, transaction
from django.utils import timezone
from django.utils.module_loading import import_string
from django.utils.translation import gettext as _
from django_q.brokers import Broker
from django_q.conf import Conf
from django_q.signing import SignedPackage
from django_q.utils import get_func_repr

from edms.accounts.access import require_admin
from edms.accounts.models import User
from edms.audit.models import record
from edms.operations import bell
from edms.operations.models import Cause, Job

logger = logging.getLogger(__name__)

MOST_FAILURES = 3
MOST_INTERRUPTIONS = 10  # rarely the job's own fault, but a job that exhausts the memory looks the same
PAUSES_AFTER_ERRORS = (5, 30)  # seconds, for a passing trouble to pass


class JobBroker(Broker):  # type: ignore[misc]
    """Where django-q's `async_task` and scheduler put their tasks."""

    def enqueue(self, task: str) -> int:
        call = SignedPackage.loads(task)
        function, args, kwargs = get_func_repr(call["func"]), list(call["args"]), call["kwargs"]
        job = Job.objects.create(
            function=function,
            args=args,
            kwargs=kwargs,
            fingerprint=sha256(json.dumps([function, args, kwargs], sort_keys=True).encode()).hexdigest(),
            timeout=call.get("timeout") or Conf.TIMEOUT,
        )
        transaction.on_commit(partial(bell.ring, job.pk))
        return job.pk

    def dequeue(self) -> None:
        raise ImproperlyConfigured("Jobs are run by `edms serve` and `edms worker`, not by `qcluster`.")

    def queue_size(self) -> int:
        return Job.objects.waiting().count()


def claim(worker_id: int) -> Job | None:
    """The oldest job that is due, now that worker's."""
    now = timezone.now()
    due = Job.objects.waiting().filter(run_after__lte=now)
    for job in due.exclude(fingerprint__in=Job.objects.running().values("fingerprint"))[:10]:
        try:
            with transaction.atomic():
                if due.filter(pk=job.pk).update(worker=worker_id, started_at=now):
                    # This run sees all that its twins were queued for.
                    Job.objects.waiting().filter(fingerprint=job.fingerprint).delete()
                    return Job.objects.get(pk=job.pk)
        except IntegrityError:  # another worker has just taken a twin
            continue
    return None


def complete(job: Job) -> None:
    with transaction.atomic():
        Job.objects.filter(pk=job.pk, worker=job.worker_id).delete()
        Job.objects.failed().filter(fingerprint=job.fingerprint).delete()


@transaction.atomic
def release(worker_id: int, cause: Cause | None, error: str = "") -> None:
    """Take back a worker's job. With no cause, as at an orderly stop, the try does not count."""
    for job in Job.objects.select_for_update().filter(worker=worker_id):
        job.worker = None
        if cause:
            count_try(job, cause, error)
        job.save()
        if job.failures >= MOST_FAILURES or job.interruptions >= MOST_INTERRUPTIONS:
            give_up(job)


def count_try(job: Job, cause: Cause, error: str) -> None:
    job.cause, job.error = cause, error.replace("\0", "").encode(errors="replace").decode()[-8000:]
    # To the back of the queue, so that it holds up no others.
    job.run_after = timezone.now()
    if cause == Cause.ERROR and job.failures < len(PAUSES_AFTER_ERRORS):
        job.run_after += timedelta(seconds=PAUSES_AFTER_ERRORS[job.failures])
    if cause == Cause.KILLED:
        job.interruptions += 1
    else:
        job.failures += 1
    logger.warning("Job %s, try %d: %s %s", job, job.failures + job.interruptions, cause.value, error)


def give_up(job: Job) -> None:
    logger.error("Gave up job %s", job)
    if handler := settings.EDMS_GIVE_UP_HANDLERS.get(job.function):
        try:
            with transaction.atomic():
                import_string(handler)(*job.args, worker_died=job.cause != Cause.ERROR)
                job.delete()
            return
        except Exception:
            logger.exception("The handler of job %s failed too", job)
    Job.objects.failed().filter(fingerprint=job.fingerprint).delete()
    Job.objects.filter(pk=job.pk).update(failed_at=timezone.now())


@transaction.atomic
def retry(user: User, job: Job) -> None:
    require_admin(user)
    failed = Job.objects.failed().filter(pk=job.pk)
    if not failed.update(failed_at=None, failures=0, interruptions=0, run_after=timezone.now()):
        raise ValidationError(_("Only a job that has failed can be tried again."), code="not_failed")
    record(user, "job.retry", job)
    transaction.on_commit(partial(bell.ring, job.pk))
