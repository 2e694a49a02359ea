from django.conf import settings
from django.db import models
from django.utils import timezone


class Letter(models.Model):
    """A letter that is yet to leave. It is deleted once a server has taken it, since it may hold a secret link."""

    user = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    subject = models.TextField()
    body = models.TextField()
    queued_at = models.DateTimeField(default=timezone.now)
    next_try_at = models.DateTimeField(default=timezone.now, db_index=True)
    attempts = models.PositiveIntegerField(default=0)
    error = models.TextField(blank=True)  # of the last try

    def __str__(self) -> str:
        return self.subject
