from django.conf import settings
from django.db import models


class Draft(models.Model):
    """The staff list that an admin has uploaded and is yet to apply or discard."""

    user = models.OneToOneField(settings.AUTH_USER_MODEL, models.CASCADE, related_name="+")
    file_name = models.CharField(max_length=255)
    table = models.JSONField()  # importing.tables.Table, as a dict
    complete = models.BooleanField()

    def __str__(self) -> str:
        return self.file_name
