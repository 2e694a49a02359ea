"""A new document, or a new version of one."""

import re
from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

from django.core.exceptions import ValidationError
from django.core.files import File
from django.db import transaction
from django.utils.translation import gettext as _

from edms.accounts.access import require_manager
from edms.accounts.models import User
from edms.audit.models import record
from edms.documents import reading, search
from edms.documents.editing import locked
from edms.documents.models import Document, Version
from edms.documents.models.document import VersionQuerySet
from edms.documents.receiving import Received, one_line, receive


class AlreadyUploaded(ValidationError):
    def __init__(self, first: Version) -> None:
        super().__init__(_("This file has been uploaded already, as «%(title)s».") % {"title": first}, code="duplicate")
        self.first = first


def upload(user: User, files: "Sequence[File[Any]]", title: str = "") -> Version:
    """Store a file as a new document and queue its reading. Several files are the photographed pages of one."""
    require_manager(user)
    received, title = receive(files), one_line(title)
    stem = one_line(re.sub(r"\.[A-Za-z][A-Za-z0-9]{1,3}$", "", received.file_name).replace("_", " "))
    with transaction.atomic():
        User.objects.select_for_update(no_key=True).get(pk=user.pk)  # the second click of two waits for the first
        refuse_twin(received, Version.objects.all())
        document = Document.objects.create(title=title or stem or received.file_name, title_is_automatic=not title)
        return add_version(user, document, 1, received)


def upload_version(user: User, document: Document, files: "Sequence[File[Any]]") -> Version:
    """Staff go on seeing the version that they have until this one is sent."""
    require_manager(user)
    received = receive(files)
    with transaction.atomic():
        document = locked(document)
        if document.is_closed:
            raise ValidationError(_("Reinstate the document before you add a version."), code="closed")
        newest = document.versions.latest("number")
        # Going back to one of the document's own earlier files is a change like any other.
        refuse_twin(received, Version.objects.exclude(document=document, number__lt=newest.number))
        return add_version(user, document, newest.number + 1, received)


def refuse_twin(received: Received, among: VersionQuerySet) -> None:
    """A withdrawn document does not count: uploading it afresh is how a mistaken send is put right."""
    if first := among.filter(sha256=received.sha256, document__withdrawn_at=None).order_by("pk").first():
        raise AlreadyUploaded(first)


def add_version(user: User, document: Document, number: int, received: Received) -> Version:
    version = Version.objects.create(document=document, number=number, uploaded_by=user, **asdict(received))
    search.index(version)
    record(user, "document.upload", document, version=number, sha256=version.sha256)
    reading.enqueue(version.pk)
    return version
