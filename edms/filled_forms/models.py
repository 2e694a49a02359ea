from typing import Any

from django.conf import settings
from django.db import models
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from edms.scans import ScannedPage

KINDS = {
    "boxes": _("Characters in boxes"),
    "digits": _("Digits on a line"),
    "word": _("A value from a list"),
    "tick": _("Tick"),
    "signature": _("Signature"),
    "seal": _("Seal"),
}
YES_OR_NO = ("tick", "signature", "seal")
PROBLEMS = {
    "missing": _("This field must be filled in."),
    "not_in_list": _("This is not among the valid values."),
    "wrong_length": _("The number of characters must be %(expected)s."),
    "wrong_average": _("The average comes to %(expected)s."),
    "not_visible": _("This part of the page is hidden or cut off."),
}


class PaperForm(models.Model):
    """A blank and its fields. `fields` and `checks` are as in the definitions of `recognition.forms`."""

    name = models.CharField(max_length=200)
    blank = models.FileField(max_length=255)
    blank_name = models.CharField(max_length=255)
    picture = models.FileField(max_length=255)  # of the blank, to draw fields on
    fields = models.JSONField(default=list)
    checks = models.JSONField(default=list)
    archived_at = models.DateTimeField(null=True)

    def __str__(self) -> str:
        return self.name

    def get_absolute_url(self) -> str:
        return reverse("form", args=[self.pk])

    def field(self, name: str) -> dict[str, Any]:
        """Empty if the form no longer has it."""
        return next((field for field in self.fields if field["name"] == name), {})


class FilledPage(ScannedPage):
    class Status(models.TextChoices):
        READING = "reading"
        REVIEW = "review"
        DONE = "done"
        FAILED = "failed"

    form = models.ForeignKey(PaperForm, models.PROTECT, related_name="pages")
    status = models.CharField(max_length=16, choices=Status, default=Status.READING)
    uploaded_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    uploaded_at = models.DateTimeField(default=timezone.now)

    class Meta:
        ordering = ["pk"]
        constraints = [models.UniqueConstraint(fields=["form", "file", "number"], name="one_reading_a_page")]

    def get_absolute_url(self) -> str:
        return reverse("filled_page", args=[self.pk])


class FieldValue(models.Model):
    """One field of one page. A value is text, or true or false for a tick, signature or seal."""

    page = models.ForeignKey(FilledPage, models.CASCADE, related_name="field_values")
    position = models.PositiveIntegerField()
    name = models.TextField()
    kind = models.CharField(max_length=16)
    value = models.JSONField()
    machine_value = models.JSONField()
    probability = models.FloatField()  # of `machine_value`
    characters = models.JSONField(default=list)  # pairs of a character and its probability
    doubtful = models.BooleanField()
    problem = models.CharField(max_length=32, blank=True)
    expected = models.TextField(blank=True)
    crop = models.FileField(max_length=255, blank=True)
    writing = models.FileField(max_length=255, blank=True)  # without the blank's print, as a classifier sees it
    checked_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, null=True, related_name="+")

    class Meta:
        ordering = ["page", "position"]

    def __str__(self) -> str:
        return self.name

    @property
    def is_yes_or_no(self) -> bool:
        return self.kind in YES_OR_NO

    @property
    def problem_message(self) -> str:
        return PROBLEMS[self.problem] % {"expected": self.expected or "—"} if self.problem in PROBLEMS else ""


class Example(models.Model):
    """A picture of writing and what it says. It outlives its page, and serves every list that has its label."""

    form = models.ForeignKey(PaperForm, models.PROTECT, related_name="examples")
    label = models.TextField()
    image = models.FileField(max_length=255)

    class Meta:
        ordering = ["-pk"]
        constraints = [models.UniqueConstraint(fields=["form", "image"], name="one_label_a_picture")]

    def __str__(self) -> str:
        return self.label


class Classifier(models.Model):
    """Reads all the form's fields that have these choices. While it is learnt again, the last one still works."""

    class Status(models.TextChoices):
        LEARNING = "learning"
        READY = "ready"
        FAILED = "failed"

    form = models.ForeignKey(PaperForm, models.PROTECT, related_name="classifiers")
    choices = models.JSONField()
    status = models.CharField(max_length=16, choices=Status, default=Status.LEARNING)
    file = models.FileField(max_length=255, blank=True)
    accuracy = models.FloatField(null=True)  # cross-validated, from 0 to 1
    example_count = models.PositiveIntegerField(default=0)

    def __str__(self) -> str:
        return ", ".join(self.choices)

    def reads(self, field: dict[str, Any]) -> bool:
        return set(field.get("choices") or ()) == set(self.choices)
