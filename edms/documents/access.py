"""Fetching a document, with the check of the right to see it, and handing it over."""

from pathlib import PurePosixPath

from django.db import transaction
from django.http import FileResponse, Http404
from django.shortcuts import get_object_or_404
from django.utils import timezone

from edms.accounts.models import User
from edms.audit.models import record
from edms.documents.models import Version
from edms.documents.models.document import SENDABLE


def version_for(user: User, document_id: int, number: int | None = None) -> Version:
    """That version of a document, or the newest that the user may see. 404 if there is none."""
    if number is None:
        return get_object_or_404(Version.objects.newest_for(user), document=document_id)
    return get_object_or_404(Version.objects.visible_to(user), document=document_id, number=number)


def earlier_version(user: User, version: Version) -> Version:
    """What to compare a version with: the last before it that was read and that the user may see."""
    earlier = Version.objects.visible_to(user).filter(document=version.document_id, number__lt=version.number)
    return get_object_or_404(earlier.filter(status__in=SENDABLE).order_by("-number")[:1])


def mark_opened(user: User, version: Version) -> None:
    """Note the first opening, on the user's own assignment only."""
    unopened = version.assignments.filter(user=user, opened_at=None)
    if unopened.exists():  # most openings are not the first, and need no write lock
        with transaction.atomic():
            if unopened.update(opened_at=timezone.now()):
                record(user, "document.open", version.document, version=version.number)


def download_original(user: User, version: Version) -> FileResponse:
    file = version.file.open()
    mark_opened(user, version)
    return FileResponse(file, as_attachment=True, filename=version.file_name, content_type=version.media_type)


def download_searchable(user: User, version: Version) -> FileResponse:
    if not version.searchable_pdf:
        raise Http404
    file = version.searchable_pdf.open()
    mark_opened(user, version)
    return FileResponse(file, as_attachment=True, filename=f"{PurePosixPath(version.file_name).stem}.pdf")
