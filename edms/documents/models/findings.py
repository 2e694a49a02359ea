from typing import Any

from django.db import models

from edms.documents.models.document import Document, Version

DETAILS = ("kind", "number", "issued_on", "valid_from", "valid_until")


class Findings(models.Model):
    """The details that a version's own pages suggest for its document."""

    version = models.OneToOneField(Version, models.CASCADE, primary_key=True, related_name="findings")
    title = models.CharField(max_length=500, blank=True)
    kind = models.CharField(max_length=100, blank=True)
    number = models.CharField(max_length=100, blank=True)
    issued_on = models.DateField(null=True)
    valid_from = models.DateField(null=True)
    valid_until = models.DateField(null=True)
    number_crop = models.FileField(max_length=255, blank=True)
    date_crop = models.FileField(max_length=255, blank=True)
    seal = models.BooleanField(null=True)  # None where there is no image to look at
    signature = models.BooleanField(null=True)
    confirmed = models.BooleanField(default=False)  # a person has checked the details since

    def __str__(self) -> str:
        return str(self.version)

    def offered(self, document: Document) -> dict[str, Any]:
        """What to show for checking: whatever was found, unless a person has already decided it for this version."""
        names = [] if self.confirmed else [*DETAILS, *(["title"] if document.title_is_automatic else [])]
        return {name: getattr(self, name) for name in names if getattr(self, name)}

    @property
    def shown(self) -> dict[str, Any]:
        document = self.version.document
        return {name: getattr(document, name) for name in ("title", *DETAILS)} | self.offered(document)
