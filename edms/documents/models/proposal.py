from django.db import models
from django.utils.translation import gettext_lazy as _

from departments.models import Department
from edms.documents.models.document import Version


class Proposal(models.Model):
    """A department's place in routing's ranking for a version."""

    version = models.ForeignKey(Version, models.CASCADE, related_name="proposals")
    department = models.ForeignKey(Department, models.PROTECT, related_name="+")
    rank = models.PositiveIntegerField()
    confidence = models.FloatField()
    proposed = models.BooleanField()  # sure enough to be ticked for the director
    words = models.JSONField(default=list)  # those that decided
    named = models.JSONField(default=list)  # the names by which the text gives the department a task
    quotes = models.JSONField(default=list)  # what to highlight; unlike offsets, they outlive a correction

    class Meta:
        ordering = ["rank"]
        constraints = [models.UniqueConstraint(fields=["version", "department"], name="one_proposal_a_department")]

    def __str__(self) -> str:
        return f"{self.version} → {self.department}"

    @property
    def percent(self) -> int:
        return round(self.confidence * 100)


class Outcome(models.TextChoices):
    ACCEPTED = "accepted", _("Sent as proposed")
    AMENDED = "amended", _("Partly changed")
    REJECTED = "rejected", _("Sent elsewhere")
    UNSURE = "unsure", _("Nothing was proposed")


class Lesson(models.Model):
    """Where a person chose to send a version. Routing learns from these."""

    version = models.OneToOneField(Version, models.CASCADE, primary_key=True, related_name="lesson")
    departments = models.ManyToManyField(Department, related_name="lessons")
    outcome = models.CharField(max_length=16, choices=Outcome)
    terms = models.JSONField(default=dict)  # as `edms.routing.weigh_terms` gives them; a job fills them in
    changed_at = models.DateTimeField(auto_now=True)

    def __str__(self) -> str:
        return str(self.version)


class AutoSend(models.Model):
    """While a row exists, sure documents that were uploaded after `since` go out without the director."""

    since = models.DateTimeField()

    def __str__(self) -> str:
        return self.since.isoformat()
