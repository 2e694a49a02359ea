"""Refusals that several actions share."""

from datetime import date

from django.core.exceptions import ValidationError
from django.utils import timezone
from django.utils.translation import gettext as _

from edms.documents.models import Version

LONGEST_TEXT = 4000


def locked(version_id: int) -> Version:
    """The version, afresh. Whatever changes who has a document locks all its versions first, in one order."""
    siblings = Version.objects.filter(document__versions=version_id).order_by("pk")
    return next(row for row in list(siblings.select_for_update(of=["self"])) if row.pk == version_id)


def require_in_force(version: Version) -> None:
    if version.document.withdrawn_at:
        raise ValidationError(_("The document has been withdrawn, so nobody needs to read it."), code="withdrawn")
    if version.document.repealed_at:
        raise ValidationError(_("The document has been repealed, so nobody needs to read it."), code="repealed")


def require_current(version: Version) -> None:
    require_in_force(version)
    if version.document.versions.filter(number__gt=version.number).exclude(sent_at=None).exists():
        raise ValidationError(_("A newer version of this document has been sent."), code="superseded")


def is_open(version: Version) -> bool:
    """Whether the version may still be sent, forwarded and confirmed."""
    try:
        require_current(version)
    except ValidationError:
        return False
    return True


def require_not_past(due_on: date | None) -> None:
    if due_on and due_on < timezone.localdate():
        raise ValidationError(_("The due date cannot be in the past."), code="past")


def typed_text(text: str) -> str:
    """A comment, question or answer, as it is stored."""
    text = text.replace("\0", "").replace("\r\n", "\n").strip()
    if len(text) > LONGEST_TEXT:
        raise ValidationError(
            _("Keep the text within %(count)d characters.") % {"count": LONGEST_TEXT}, code="too_long"
        )
    return text
