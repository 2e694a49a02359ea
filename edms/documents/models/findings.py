from django.db import models

from edms.documents.models.document import Version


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
