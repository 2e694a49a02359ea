from django.db import models
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext_lazy as _


class Worker(models.Model):
    """A process that runs jobs. Its supervisor keeps `seen_at` fresh for as long as it lives."""

    host = models.CharField(max_length=255)
    supervisor_pid = models.BigIntegerField()
    started_at = models.DateTimeField(default=timezone.now)
    seen_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return f"{self.host} #{self.pk}"


class Cause(models.TextChoices):
    ERROR = "error", _("It ended with an error.")
    CRASH = "crash", _("It crashed its worker.")
    TIMEOUT = "timeout", _("It took too long and was stopped.")
    KILLED = "killed", _("Its worker was stopped from outside, perhaps for lack of memory.")


class JobQuerySet(models.QuerySet["Job"]):
    def waiting(self) -> "JobQuerySet":
        return self.filter(worker=None, failed_at=None)

    def running(self) -> "JobQuerySet":
        return self.filter(worker__isnull=False)

    def failed(self) -> "JobQuerySet":
        return self.filter(failed_at__isnull=False)


class Job(models.Model):
    """A call that is waiting, running, or has failed for good. A job that succeeds is deleted."""

    function = models.CharField(max_length=255)
    args = models.JSONField(default=list)
    kwargs = models.JSONField(default=dict)
    fingerprint = models.CharField(max_length=64, db_index=True)  # the same for the same call
    timeout = models.PositiveIntegerField()  # seconds
    run_after = models.DateTimeField(default=timezone.now)
    worker = models.ForeignKey(Worker, models.PROTECT, null=True, related_name="jobs")
    started_at = models.DateTimeField(null=True)
    failures = models.PositiveIntegerField(default=0)
    interruptions = models.PositiveIntegerField(default=0)
    cause = models.CharField(max_length=16, choices=Cause, blank=True)  # of the last try's end
    error = models.TextField(blank=True)
    failed_at = models.DateTimeField(null=True)

    objects = JobQuerySet.as_manager()

    class Meta:
        ordering = ["run_after", "pk"]
        indexes = [models.Index(fields=["run_after", "id"], name="jobs_in_order")]
        constraints = [
            models.UniqueConstraint(fields=["fingerprint"], condition=Q(worker__isnull=False), name="one_run_a_call")
        ]

    def __str__(self) -> str:
        return f"{self.function.removeprefix('edms.')}({', '.join(map(repr, self.args))})"

    @property
    def state(self) -> str:
        return "failed" if self.failed_at else "running" if self.worker_id else "waiting"
