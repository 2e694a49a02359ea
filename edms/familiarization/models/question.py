from typing import Self

from django.conf import settings
from django.db import models
from django.db.models import Q
from django.utils import timezone

from edms.accounts.models import User
from edms.documents.models import Version


class QuestionQuerySet(models.QuerySet["Question"]):
    def visible_to(self, user: User) -> Self:
        """Managers see all; others what they asked or were asked, about documents that they may see."""
        if user.is_manager:
            return self
        return self.filter(Q(asked_by=user) | Q(addressee=user), version__in=Version.objects.visible_to(user))

    def waiting_for(self, user: User) -> Self:
        """Unanswered ones. What was asked of someone who has since left falls to the managers."""
        mine = Q(addressee=user) | Q(addressee__is_active=False) if user.is_manager else Q(addressee=user)
        return self.visible_to(user).filter(mine, answered_at=None, version__document__withdrawn_at=None)


class Question(models.Model):
    """A reader's question to whoever sent them a version, and the answer."""

    version = models.ForeignKey(Version, models.PROTECT, related_name="questions")
    asked_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    addressee = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    asked_at = models.DateTimeField(default=timezone.now)
    text = models.TextField()
    answer = models.TextField(blank=True)
    answered_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")
    answered_at = models.DateTimeField(null=True)

    objects = QuestionQuerySet.as_manager()

    def __str__(self) -> str:
        return self.text
