from django.db import models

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

    class Meta:
        ordering = ["rank"]
        constraints = [models.UniqueConstraint(fields=["version", "department"], name="one_proposal_a_department")]

    def __str__(self) -> str:
        return f"{self.version} → {self.department}"

    @property
    def percent(self) -> int:
        return round(self.confidence * 100)
