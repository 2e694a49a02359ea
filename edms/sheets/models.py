import secrets

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone

from edms.documents.models import Version
from edms.familiarization.models import Assignment
from edms.scans import ScannedPage


def new_token() -> str:
    return secrets.token_hex(8)


class PrintedSheet(models.Model):
    """A sheet for signing. Its QR code holds the token; who stands in which row is known only here."""

    token = models.CharField(max_length=40, unique=True, default=new_token)
    version = models.ForeignKey(Version, models.PROTECT, related_name="+")
    people = models.JSONField()  # user ids, in the order of the rows
    file = models.FileField(max_length=255)
    printed_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    printed_at = models.DateTimeField(default=timezone.now)

    def __str__(self) -> str:
        return self.token


class Scan(models.Model):
    """One upload of signed paper. Its pages may be of several sheets and documents."""

    version = models.ForeignKey(Version, models.PROTECT, null=True, related_name="+")  # for marking by hand
    uploaded_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    uploaded_at = models.DateTimeField(default=timezone.now)
    checked_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return ", ".join(dict.fromkeys(page.file_name for page in self.pages.all()))

    def get_absolute_url(self) -> str:
        return reverse("scan", args=[self.pk])

    @property
    def status(self) -> str:
        if not all(page.is_read for page in self.pages.all()):
            return "reading"
        return "checked" if self.checked_at else "review"


class ScanPage(ScannedPage):
    scan = models.ForeignKey(Scan, models.CASCADE, related_name="pages")
    sheet = models.ForeignKey(PrintedSheet, models.PROTECT, null=True, related_name="+")
    picture = models.FileField(max_length=255, blank=True)

    class Meta:
        ordering = ["pk"]

    @property
    def is_read(self) -> bool:
        return bool(self.sheet_id or self.failure)


class ScanRow(models.Model):
    """What the machine saw in a person's row: a proposal, never a record."""

    page = models.ForeignKey(ScanPage, models.CASCADE, related_name="rows")
    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    state = models.CharField(max_length=16)  # signed, unsigned or unsure
    signed_on = models.DateField(null=True)
    crop = models.FileField(max_length=255)

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["page", "user"], name="one_row_a_person")]

    def __str__(self) -> str:
        return f"{self.user}: {self.state}"


class Signature(models.Model):
    """The evidence for a confirmation on paper."""

    assignment = models.OneToOneField(Assignment, models.PROTECT, related_name="signature")
    page = models.ForeignKey(ScanPage, models.PROTECT, related_name="signatures")
    crop = models.FileField(max_length=255, blank=True)  # none if it was marked by hand

    def __str__(self) -> str:
        return str(self.assignment)
