"""The organisation. Nothing here is deleted: a row is archived, or its period ends."""

import re
from datetime import date
from typing import Self

from django.conf import settings
from django.core.exceptions import ValidationError
from django.db import models
from django.db.models import F, Q
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _


class ArchivableQuerySet(models.QuerySet):  # type: ignore[type-arg]
    def active(self) -> Self:
        return self.filter(archived_at=None)


class Department(models.Model):
    name = models.CharField(_("name"), max_length=255)
    code = models.SlugField(
        _("code"), max_length=64, unique=True, allow_unicode=True, help_text=_("A short label, such as hr or 012.")
    )
    parent = models.ForeignKey(
        "self", models.PROTECT, null=True, blank=True, related_name="children", verbose_name=_("part of")
    )
    competencies = models.TextField(
        _("competencies"), blank=True, help_text=_("What it is responsible for. Documents are matched against this.")
    )
    keywords = models.TextField(_("keywords"), blank=True, help_text=_("Words or phrases, separated by commas."))
    archived_at = models.DateTimeField(null=True, editable=False)

    objects = ArchivableQuerySet.as_manager()

    class Meta:
        ordering = ["name", "pk"]

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("department", args=[self.pk])

    def clean(self) -> None:
        above = self.parent
        while above:
            if above == self:
                raise ValidationError({"parent": _("A department cannot be part of itself or of one below it.")})
            above = above.parent

    @property
    def keyword_list(self) -> list[str]:
        return [keyword.strip() for keyword in re.split(r"[,;\n]", self.keywords) if keyword.strip()]


class Position(models.Model):
    department = models.ForeignKey(Department, models.PROTECT, related_name="positions")
    title = models.CharField(_("job title"), max_length=255)
    is_head = models.BooleanField(_("heads the department"), default=False)
    competencies = models.TextField(_("competencies"), blank=True)
    archived_at = models.DateTimeField(null=True, editable=False)

    objects = ArchivableQuerySet.as_manager()

    class Meta:
        ordering = ["-is_head", "title", "pk"]
        constraints = [
            models.UniqueConstraint(fields=["department"], condition=Q(is_head=True, archived_at=None), name="one_head")
        ]

    def __str__(self) -> str:
        return self.title

    def clean(self) -> None:
        if not self.is_head:
            return
        if self.department.positions.filter(is_head=True, archived_at=None).exclude(pk=self.pk).exists():
            raise ValidationError({"is_head": _("The department already has a head's position.")})
        if self.pk and any(held.rivals().filter(position=self).exists() for held in self.appointments.all()):
            raise ValidationError({"is_head": _("Several people hold this position, and there can be only one head.")})


class PeriodQuerySet(models.QuerySet):  # type: ignore[type-arg]
    def overlapping(self, first: date, last: date | None = None) -> Self:
        return self.filter(
            Q(ends_on=None) | Q(ends_on__gte=first), starts_on__lte=last or date.max, archived_at=None
        ).filter(user__is_active=True)

    def current(self) -> Self:
        today = timezone.localdate()
        return self.overlapping(today, today)


class Period(models.Model):
    """A person's time in a role. Both days are included. Archiving ends it at once."""

    starts_on = models.DateField(_("first day"), default=timezone.localdate)
    ends_on = models.DateField(_("last day"), null=True, blank=True, help_text=_("Leave it empty if there is no end."))
    archived_at = models.DateTimeField(null=True, editable=False)

    class Meta:
        abstract = True
        constraints = [
            models.CheckConstraint(
                condition=Q(ends_on=None) | Q(ends_on__gte=F("starts_on")),
                name="%(class)s_ends_after_start",
                violation_error_message=_("The last day cannot be before the first."),
            )
        ]


class Appointment(Period):
    user = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, related_name="appointments", verbose_name=_("person")
    )
    position = models.ForeignKey(Position, models.PROTECT, related_name="appointments")

    objects = PeriodQuerySet.as_manager()

    def __str__(self) -> str:
        return f"{self.user}, {self.position}"

    def clean(self) -> None:
        rivals = self.rivals().filter(position=self.position)
        if rival := (rivals if self.position.is_head else rivals.filter(user=self.user_id)).first():
            raise ValidationError(_("%(name)s already holds this position on those dates.") % {"name": rival.user})

    def rivals(self) -> "models.QuerySet[Appointment]":
        """Other appointments in force on any of this one's days."""
        if self.archived_at:
            return Appointment.objects.none()
        return Appointment.objects.overlapping(self.starts_on, self.ends_on).exclude(pk=self.pk)


class Deputy(Period):
    """One who acts for a department's head: permanently, if there is no last day."""

    user = models.ForeignKey(
        settings.AUTH_USER_MODEL, models.PROTECT, related_name="deputyships", verbose_name=_("person")
    )
    department = models.ForeignKey(Department, models.PROTECT, related_name="deputies")

    objects = PeriodQuerySet.as_manager()

    class Meta(Period.Meta):
        constraints = [
            *Period.Meta.constraints,
            models.UniqueConstraint(
                fields=["department"], condition=Q(ends_on=None, archived_at=None), name="one_permanent_deputy"
            ),
        ]

    def __str__(self) -> str:
        return f"{self.user}, {self.department}"

    def clean(self) -> None:
        permanent = self.department.deputies.filter(ends_on=None, archived_at=None).exclude(pk=self.pk)
        if self.ends_on is None and permanent.exists():
            raise ValidationError({"ends_on": _("There is a permanent deputy already. Give this one a last day.")})
