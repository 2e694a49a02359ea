"""Changing a document's details, and taking it out of force."""

from collections.abc import Mapping
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _
from django_q.tasks import async_task

from edms.accounts.access import require_manager
from edms.accounts.models import User
from edms.audit.changes import as_text
from edms.audit.models import record
from edms.documents import search
from edms.documents.models import Document, Findings
from edms.documents.models.findings import DETAILS
from edms.documents.receiving import one_line

EDITABLE = ("title", *DETAILS)


def locked(document: Document) -> Document:
    """The document, afresh. Its versions are locked in the order that sending and confirming lock them."""
    list(document.versions.order_by("pk").select_for_update())
    return Document.objects.get(pk=document.pk)


@transaction.atomic
def edit(user: User, document: Document, values: Mapping[str, Any]) -> None:
    """Set any of `EDITABLE`. A person has now seen those values, so no reading replaces them."""
    require_manager(user)
    document = locked(document)
    values = {name: one_line(value) if isinstance(value, str) else value for name, value in values.items()}
    changes = {name: new for name, new in values.items() if new != getattr(document, name)}
    before = {name: getattr(document, name) for name in changes}
    for name, value in values.items():
        setattr(document, name, value)
    document.clean()
    if "title" in values:
        document.title_is_automatic = False
    if values.keys() & DETAILS:
        document.details_are_automatic = False
        Findings.objects.filter(version__document=document).update(confirmed=True)
    document.save()
    record(user, "document.edit", document, changes=as_text(changes), before=as_text(before))
    for version in document.versions.all() if changes else []:
        search.index(version)
        if "title" in changes and version.is_sendable:
            async_task("edms.documents.proposals.refresh", version.pk)


@transaction.atomic
def withdraw(user: User, document: Document, reason: str = "") -> None:
    """It was sent by mistake: staff no longer see it. Confirmations are kept."""
    require_manager(user)
    document = locked(document)
    if document.withdrawn_at:
        raise ValidationError(_("The document has been withdrawn already."), code="withdrawn")
    document.withdrawn_at, document.closing_reason = timezone.now(), one_line(reason)
    document.save()
    record(user, "document.withdraw", document, reason=document.closing_reason)


@transaction.atomic
def repeal(user: User, document: Document, reason: str = "") -> None:
    """It is no longer in force: it stays readable, and nobody has to confirm it."""
    require_manager(user)
    document = locked(document)
    if document.is_closed:
        raise ValidationError(_("The document is out of force already."), code="closed")
    document.repealed_at, document.closing_reason = timezone.now(), one_line(reason)
    document.save()
    record(user, "document.repeal", document, reason=document.closing_reason)


@transaction.atomic
def reinstate(user: User, document: Document) -> None:
    require_manager(user)
    document = locked(document)
    if not document.is_closed:
        raise ValidationError(_("The document is in force already."), code="in_force")
    document.withdrawn_at, document.repealed_at, document.closing_reason = None, None, ""
    document.save()
    record(user, "document.reinstate", document)
