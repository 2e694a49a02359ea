from typing import Self

from django.conf import settings
from django.db import models
from django.db.models import Exists, OuterRef, Q
from django.utils import timezone

from departments.models import Department
from edms.documents.models import Version


class AssignmentQuerySet(models.QuerySet["Assignment"]):
    def counted(self) -> Self:
        """All but those who left, or were let off, before confirming."""
        return self.filter(Q(acknowledged_at__isnull=False) | Q(released_at=None, user__is_active=True))

    def with_forwarding(self) -> Self:
        """Adds `to_forward`: a department is waiting for this person to pass the document on."""
        waiting = Dispatch.objects.filter(version=OuterRef("version"), recipient=OuterRef("user"), forwarded_at=None)
        return self.annotate(to_forward=Exists(waiting))

    def to_do(self) -> Self:
        return self.with_forwarding().filter(Q(acknowledged_at=None) | Q(to_forward=True), released_at=None)


class Assignment(models.Model):
    """One person's duty to read one version, and then the proof that they did."""

    version = models.ForeignKey(Version, models.PROTECT, related_name="assignments")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="assignments")
    department = models.ForeignKey(Department, models.PROTECT, related_name="+")  # where it is counted
    sent_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    on_behalf_of = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    sent_at = models.DateTimeField(default=timezone.now)
    due_on = models.DateField(null=True)
    opened_at = models.DateTimeField(null=True)
    released_at = models.DateTimeField(null=True)  # no longer asked to confirm

    # Written once, at confirmation.
    acknowledged_at = models.DateTimeField(null=True)
    signed_name = models.TextField(blank=True)
    signed_position = models.TextField(blank=True)
    signed_department = models.TextField(blank=True)
    signed_sha256 = models.CharField(max_length=64, blank=True)
    comment = models.TextField(blank=True)

    objects = AssignmentQuerySet.as_manager()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["version", "user"], name="one_assignment_a_person")]

    def __str__(self) -> str:
        return f"{self.version}: {self.user}"


class Dispatch(models.Model):
    """A version's arrival at a department, whose recipient is to pass it on."""

    version = models.ForeignKey(Version, models.PROTECT, related_name="dispatches")
    department = models.ForeignKey(Department, models.PROTECT, related_name="dispatches")
    recipient = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    head_was_vacant = models.BooleanField(default=False)
    sent_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    by_director = models.BooleanField()  # chosen at sending, not reached by forwarding
    sent_at = models.DateTimeField(default=timezone.now)
    due_on = models.DateField(null=True)
    forwarded_at = models.DateTimeField(null=True)

    class Meta:
        constraints = [models.UniqueConstraint(fields=["version", "department"], name="one_dispatch_a_department")]

    def __str__(self) -> str:
        return f"{self.version} → {self.department}"
