from django.db import models


class DigestDay(models.Model):
    """A day whose reminders have been written, so that nobody gets two."""

    day = models.DateField(unique=True)

    def __str__(self) -> str:
        return self.day.isoformat()
