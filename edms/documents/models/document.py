from typing import Self

from django.conf import settings
from django.core.exceptions import ValidationError
from django.db import models
from django.db.models import Exists, OuterRef
from django.urls import reverse
from django.utils import timezone
from django.utils.translation import gettext_lazy as _

from edms.accounts.models import User
from edms.documents.failures import explain
from edms.documents.poor_pages import explain_poor_pages


class Document(models.Model):
    """A regulation. Its files, and all that happens to them, belong to its versions."""

    title = models.CharField(_("title"), max_length=500)
    title_is_automatic = models.BooleanField(default=False)  # nobody has typed it
    kind = models.CharField(_("kind"), max_length=100, blank=True)
    number = models.CharField(_("number"), max_length=100, blank=True)
    issued_on = models.DateField(_("date"), null=True, blank=True)
    valid_from = models.DateField(_("valid from"), null=True, blank=True)
    valid_until = models.DateField(_("valid until"), null=True, blank=True)
    details_are_automatic = models.BooleanField(default=True)  # nobody has edited or confirmed those five
    withdrawn_at = models.DateTimeField(null=True, blank=True)  # sent by mistake: hidden from staff
    repealed_at = models.DateTimeField(null=True, blank=True)  # no longer in force: readable, and marked
    closing_reason = models.CharField(max_length=500, blank=True)

    def __str__(self) -> str:
        return self.title

    def get_absolute_url(self) -> str:
        return reverse("document", args=[self.pk])

    def clean(self) -> None:
        if not self.title.strip():
            raise ValidationError(_("The title cannot be empty."), code="required")
        if self.valid_from and self.valid_until and self.valid_until < self.valid_from:
            raise ValidationError(_("The period of validity cannot end before it starts."), code="period")

    @property
    def is_closed(self) -> bool:
        return bool(self.withdrawn_at or self.repealed_at)

    @property
    def is_expired(self) -> bool:
        return self.valid_until is not None and self.valid_until < timezone.localdate()


class Status(models.TextChoices):
    QUEUED = "queued", _("Queued")
    READING = "reading", _("Being read")
    REVIEW = "review", _("Text in review")
    READY = "ready", _("Ready to send")
    SENT = "sent", _("Sent")
    FAILED = "failed", _("Not read")


UNFINISHED = (Status.QUEUED, Status.READING)
SENDABLE = (Status.REVIEW, Status.READY, Status.SENT)


class VersionQuerySet(models.QuerySet["Version"]):
    def visible_to(self, user: User) -> Self:
        """The one rule of who may see what: managers everything, others what reached them and is not withdrawn."""
        return self if user.is_manager else self.filter(assignments__user=user, document__withdrawn_at=None)

    def newest_for(self, user: User) -> Self:
        """One row a document: the newest version that the user may see."""
        newer = Version.objects.visible_to(user).filter(document=OuterRef("document"), number__gt=OuterRef("number"))
        return self.visible_to(user).filter(~Exists(newer)).select_related("document").order_by("-pk")


class Version(models.Model):
    document = models.ForeignKey(Document, models.PROTECT, related_name="versions")
    number = models.PositiveIntegerField(default=1)
    file = models.FileField(max_length=255)
    file_name = models.CharField(max_length=255)
    media_type = models.CharField(max_length=128)
    size = models.BigIntegerField()
    sha256 = models.CharField(max_length=64, db_index=True)
    uploaded_by = models.ForeignKey(settings.AUTH_USER_MODEL, models.PROTECT, related_name="+")
    uploaded_at = models.DateTimeField(default=timezone.now)
    sent_at = models.DateTimeField(null=True)

    status = models.CharField(max_length=16, choices=Status, default=Status.QUEUED, db_index=True)
    page_count = models.PositiveIntegerField(default=0)
    failure = models.CharField(max_length=32, blank=True)  # a code of edms.documents.failures
    searchable_pdf = models.FileField(max_length=255, blank=True)
    for_everyone = models.BooleanField(default=False)  # its text addresses all staff
    routing_is_sure = models.BooleanField(default=False)

    objects = VersionQuerySet.as_manager()

    class Meta:
        constraints = [models.UniqueConstraint(fields=["document", "number"], name="one_version_a_number")]

    def __str__(self) -> str:
        return self.document.title

    def get_absolute_url(self) -> str:
        return reverse("version", args=[self.document_id, self.number])

    @property
    def is_unfinished(self) -> bool:
        return self.status in UNFINISHED

    @property
    def is_sendable(self) -> bool:
        return self.status in SENDABLE

    @property
    def failure_message(self) -> str:
        return explain(self.failure) if self.failure else ""

    @property
    def scan_warning(self) -> str:
        """Which pages are too poor to read, and why, until somebody has checked them."""
        poor = self.pages.filter(reviewed_at=None).exclude(problem="").values_list("problem", "number")
        return explain_poor_pages(list(poor))

    @property
    def text(self) -> str:
        return "\n\n".join(page.text for page in self.pages.defer("layout") if page.text)

    def settle(self) -> None:
        """Store the status of a version that has been read. Call it in a transaction, with the row locked."""
        if self.sent_at:
            self.status = Status.SENT
        else:
            self.status = Status.REVIEW if self.pages.to_review().exists() else Status.READY
        self.save(update_fields=["status", "sent_at"])
