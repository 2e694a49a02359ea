from typing import Any, Self

from django.conf import settings
from django.db import models
from django.db.models import Count, Exists, OuterRef, Q
from django.urls import reverse
from django.utils import timezone

from departments.models import Department, Deputy
from edms.documents.models import Version


class Release(models.TextChoices):
    """Why a person who has a version is not asked to confirm it."""

    LEFT = "left"  # the organisation, or the departments that it was sent to
    SUPERSEDED = "superseded"  # a newer version was sent first
    CARRIED = "carried"  # their confirmation of an earlier version stands: see `carried_from`
    OVERSEES = "oversees"  # they have it only as a head or deputy, and only while they are one


IN_FORCE = Q(version__document__withdrawn_at=None, version__document__repealed_at=None)
UNANSWERED = Q(acknowledged_at=None, released_at=None)
DONE = Q(acknowledged_at__isnull=False) | Q(carried_from__isnull=False)
PENDING = UNANSWERED & Q(user__is_active=True) & IN_FORCE


def is_current() -> Q:
    """For a row with a `version`: it is in force, and no newer one has been sent."""
    newer = Version.objects.filter(document=OuterRef("version__document"), number__gt=OuterRef("version__number"))
    return IN_FORCE & ~Q(Exists(newer.exclude(sent_at=None)))


def tally() -> dict[str, Any]:
    """Aggregates for progress. A confirmation that stands from an earlier version counts."""
    return {
        "confirmed": Count("pk", filter=DONE),
        "waiting": Count("pk", filter=PENDING),
        "overdue": Count("pk", filter=PENDING & Q(due_on__lt=timezone.localdate())),
    }


class AssignmentQuerySet(models.QuerySet["Assignment"]):
    def counted(self) -> Self:
        """All but those who left, or were let off, before confirming."""
        return self.filter(Q(acknowledged_at__isnull=False) | Q(released_at=None, user__is_active=True))

    def on_record(self) -> Self:
        """All who were ever asked to read."""
        return self.exclude(release=Release.OVERSEES)

    def asked(self) -> Self:
        """All whom sending or forwarding need not reach again."""
        return self.exclude(release__in=[Release.OVERSEES, Release.LEFT])

    def pending(self) -> Self:
        return self.filter(PENDING)

    def overdue(self) -> Self:
        return self.pending().filter(due_on__lt=timezone.localdate())

    def with_forwarding(self) -> Self:
        """Adds `to_forward`: a department is waiting for this person, or for the head whose deputy they are."""
        acting = Deputy.objects.current().filter(user=OuterRef(OuterRef("user")), department=OuterRef("department"))
        waiting = Dispatch.objects.waiting().filter(version=OuterRef("version"))
        return self.annotate(to_forward=Exists(waiting.filter(Q(recipient=OuterRef("user")) | Q(Exists(acting)))))

    def to_do(self) -> Self:
        # The first test is cheap, and spares most of the record the second.
        to_forward = Q(version__in=Dispatch.objects.filter(forwarded_at=None).values("version")) & Q(to_forward=True)
        return self.with_forwarding().filter(UNANSWERED | to_forward, IN_FORCE)


class Assignment(models.Model):
    """One person's duty to read one version, and then the proof that they did."""

    version = models.ForeignKey(Version, models.PROTECT, related_name="assignments")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="assignments")
    department = models.ForeignKey(Department, models.PROTECT, related_name="+")  # where it is counted
    sent_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    on_behalf_of = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    sent_at = models.DateTimeField(default=timezone.now)
    due_on = models.DateField(null=True)
    announced = models.BooleanField(default=False)  # its arrival needs no further letter
    opened_at = models.DateTimeField(null=True)
    released_at = models.DateTimeField(null=True)  # no longer asked to confirm
    release = models.CharField(max_length=16, choices=Release, blank=True)
    carried_from = models.ForeignKey("self", models.PROTECT, null=True, related_name="+")

    # Written once, at confirmation.
    acknowledged_at = models.DateTimeField(null=True)
    signed_name = models.TextField(blank=True)
    signed_position = models.TextField(blank=True)
    signed_department = models.TextField(blank=True)
    signed_sha256 = models.CharField(max_length=64, blank=True)
    comment = models.TextField(blank=True)
    on_paper = models.BooleanField(default=False)  # then only the day of `acknowledged_at` is known
    recorded_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")

    objects = AssignmentQuerySet.as_manager()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["version", "user"], name="one_assignment_a_person")]
        indexes = [
            models.Index(fields=["release", "user"], name="assignment_release"),
            models.Index(fields=["user"], condition=Q(announced=False), name="assignment_unannounced"),
            models.Index(fields=["acknowledged_at", "department"], name="assignment_acknowledged"),
        ]

    def __str__(self) -> str:
        return f"{self.version}: {self.user}"

    def get_absolute_url(self) -> str:
        return reverse("version", args=[self.version.document_id, self.version.number])

    @property
    def is_pending(self) -> bool:
        document = self.version.document
        return not (self.acknowledged_at or self.released_at or document.withdrawn_at or document.repealed_at)

    @property
    def is_overdue(self) -> bool:
        return self.due_on is not None and self.due_on < timezone.localdate() and self.is_pending


class DispatchQuerySet(models.QuerySet["Dispatch"]):
    def waiting(self) -> Self:
        """Those that someone has yet to forward."""
        return self.filter(IN_FORCE, forwarded_at=None, superseded=False, department__archived_at=None)


class Dispatch(models.Model):
    """A version's arrival at a department, whose recipient is to pass it on."""

    version = models.ForeignKey(Version, models.PROTECT, related_name="dispatches")
    department = models.ForeignKey(Department, models.PROTECT, related_name="dispatches")
    recipient = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    head_was_vacant = models.BooleanField(default=False)
    sent_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")  # None: the site
    by_director = models.BooleanField()  # chosen at sending, not reached by forwarding
    sent_at = models.DateTimeField(default=timezone.now)
    due_on = models.DateField(null=True)
    forwarded_at = models.DateTimeField(null=True)
    superseded = models.BooleanField(default=False)

    objects = DispatchQuerySet.as_manager()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["version", "department"], name="one_dispatch_a_department")]
        indexes = [models.Index(fields=["forwarded_at", "version"], name="dispatch_forwarded")]

    def __str__(self) -> str:
        return f"{self.version} → {self.department}"
