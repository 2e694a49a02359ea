from typing import Self

from django.conf import settings
from django.db import models
from django.db.models import Q

from edms.documents.failures import explain_problem
from edms.documents.models.document import Version


class PageQuerySet(models.QuerySet["Page"]):
    def to_review(self) -> Self:
        return self.filter(doubtful=True, reviewed_at=None).exclude(version__status="failed")


class Page(models.Model):
    version = models.ForeignKey(Version, models.CASCADE, related_name="pages")
    number = models.PositiveIntegerField()

    # The machine's reading.
    layout = models.JSONField()  # as recognition.export.page_to_dict gives it
    machine_text = models.TextField()
    confidence = models.FloatField()
    doubtful = models.BooleanField()
    problem = models.CharField(max_length=32, blank=True)
    width = models.PositiveIntegerField()  # of the upright image; 0 where the file has no page images
    height = models.PositiveIntegerField()
    rotation = models.PositiveSmallIntegerField(default=0)

    # An admin's, kept apart from it.
    corrected_text = models.TextField(blank=True)
    reviewed_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    reviewed_at = models.DateTimeField(null=True)

    objects = PageQuerySet.as_manager()

    class Meta:
        ordering = ["number"]
        constraints = [models.UniqueConstraint(fields=["version", "number"], name="one_page_a_number")]
        indexes = [
            models.Index(fields=["confidence"], condition=Q(doubtful=True, reviewed_at=None), name="pages_to_review")
        ]

    def __str__(self) -> str:
        return f"{self.version}, {self.number}"

    @property
    def text(self) -> str:
        return self.corrected_text if self.reviewed_at else self.machine_text

    @property
    def percent(self) -> int:
        return int(self.confidence * 100)

    @property
    def problem_message(self) -> str:
        return explain_problem(self.problem) if self.problem else ""
