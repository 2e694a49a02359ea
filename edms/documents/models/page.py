from typing import Self

from django.conf import settings
from django.db import models
from django.db.models import Q
from django.urls import reverse

from edms.documents.failures import explain_problem
from edms.documents.models.document import Version


class PageQuerySet(models.QuerySet["Page"]):
    def to_review(self) -> Self:
        return self.filter(doubtful=True, reviewed_at=None, version__document__withdrawn_at=None).exclude(
            version__status="failed"
        )

    def queue(self) -> Self:
        """What waits for an admin, the most doubtful first."""
        waiting = self.to_review().select_related("version__document").defer("layout", "corrected_layout")
        return waiting.order_by("confidence", "pk")


class Page(models.Model):
    version = models.ForeignKey(Version, models.CASCADE, related_name="pages")
    number = models.PositiveIntegerField()
    revision = models.PositiveIntegerField(default=0)  # counts corrections and new readings

    # The machine's reading.
    layout = models.JSONField()  # as recognition.export.page_to_dict gives it
    machine_text = models.TextField()
    confidence = models.FloatField()
    doubtful = models.BooleanField()
    problem = models.CharField(max_length=32, blank=True)
    width = models.PositiveIntegerField()  # of the upright image; 0 where the file has no page images
    height = models.PositiveIntegerField()
    rotation = models.PositiveSmallIntegerField(default=0)
    options = models.JSONField(default=dict)  # of recognition.Settings, where an admin chose them for this page
    disputed = models.JSONField(default=dict)  # a word's position: what Tesseract read instead

    # An admin's, kept apart from it.
    is_corrected = models.BooleanField(default=False)
    corrected_text = models.TextField(blank=True)
    corrected_layout = models.JSONField(null=True)  # the reading that was corrected, if a newer one has replaced it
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

    def get_absolute_url(self) -> str:
        return reverse("review_page", args=self.address)

    @property
    def address(self) -> tuple[int, int, int]:
        return self.version.document_id, self.version.number, self.number

    @property
    def text(self) -> str:
        return self.corrected_text if self.is_corrected else self.machine_text

    @property
    def is_scan(self) -> bool:
        return bool(self.width) and self.layout["source"] == "ocr"

    @property
    def percent(self) -> int:
        return int(self.confidence * 100)

    @property
    def problem_message(self) -> str:
        return explain_problem(self.problem) if self.problem else ""


class Correction(models.Model):
    """What an admin put in the place of one word. It equals the word where they only confirmed it."""

    page = models.ForeignKey(Page, models.CASCADE, related_name="corrections")
    position = models.PositiveIntegerField()  # among the words of the reading that was corrected, from 0
    read = models.TextField(blank=True)
    text = models.TextField(blank=True)  # both end in the white space that follows the word
    made_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    made_at = models.DateTimeField()

    class Meta:
        ordering = ["position"]
        constraints = [models.UniqueConstraint(fields=["page", "position"], name="one_correction_a_word")]

    def __str__(self) -> str:
        return f"{self.read.strip()} → {self.text.strip()}"


class DictionaryEntry(models.Model):
    """One of the organisation's own words. With a `misreading`, that is always replaced by the word."""

    word = models.CharField(max_length=64)
    misreading = models.CharField(max_length=64, blank=True)  # folded
    key = models.CharField(max_length=64, unique=True)  # the misreading, or else the folded word
    folded_word = models.CharField(max_length=64, db_index=True)
    page = models.ForeignKey(Page, models.SET_NULL, null=True, related_name="+")  # where it was learned
    added_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    added_at = models.DateTimeField(auto_now=True)

    class Meta:
        ordering = ["-added_at", "-pk"]

    def __str__(self) -> str:
        return f"{self.misreading} → {self.word}" if self.misreading else self.word


class Weights(models.Model):
    """A fine-tuned line network."""

    name = models.CharField(max_length=255)
    file = models.FileField(max_length=255)
    sha256 = models.CharField(max_length=64, unique=True)
    uploaded_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    uploaded_at = models.DateTimeField(auto_now_add=True)

    class Meta:
        ordering = ["-pk"]

    def __str__(self) -> str:
        return self.name


class ReadingSetup(models.Model):
    """How the site reads. There is one row at most."""

    options = models.JSONField(default=dict)  # of recognition.Settings, where they differ from the engine's own
    weights = models.ForeignKey(Weights, models.PROTECT, null=True, related_name="+")  # None: the built-in ones
    cross_check = models.BooleanField(default=False)

    def __str__(self) -> str:
        return "OCR"

    @classmethod
    def current(cls) -> Self:
        return cls.objects.filter(pk=1).first() or cls(pk=1)
