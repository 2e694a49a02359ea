from django.conf import settings
from django.db import models
from django.db.models import Q
from django.utils import timezone
from django.utils.translation import gettext as _

from departments.models import Department, Position
from edms.documents.models import Document


class StandingRule(models.Model):
    """Whoever works in a place must read a document. With no department or position, the place is everywhere."""

    document = models.ForeignKey(Document, models.PROTECT, related_name="standing_rules")
    department = models.ForeignKey(Department, models.PROTECT, null=True, related_name="+")
    subtree = models.BooleanField(default=False)  # the departments below count too
    position = models.ForeignKey(Position, models.PROTECT, null=True, related_name="+")
    days = models.PositiveSmallIntegerField(null=True)  # to read it in
    made_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    made_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["pk"]
        constraints = [models.CheckConstraint(condition=Q(department=None) | Q(position=None), name="one_place_a_rule")]

    def __str__(self) -> str:
        if self.position:
            return f"{self.position}, {self.position.department}"
        if self.department and self.subtree:
            return _("%(department)s and the departments below") % {"department": self.department}
        return str(self.department or _("The whole organisation"))
