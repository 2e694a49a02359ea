import re
from collections.abc import Sequence
from pathlib import PurePosixPath
from typing import Any

from django.core.exceptions import ValidationError
from django.core.files import File
from django.db import transaction
from django.utils.translation import gettext as _

import recognition
from edms.accounts.access import require_manager
from edms.accounts.models import User
from edms.audit.models import record
from edms.documents import reading, search
from edms.documents.failures import explain
from edms.documents.models import Document, Version
from edms.documents.storage import store_by_hash
from recognition import intake

LONGEST_TITLE = 500


def one_line(text: str) -> str:
    return re.sub(r"[\s\x00-\x1f]+", " ", text).strip()[:LONGEST_TITLE]


def upload(user: User, files: "Sequence[File[Any]]", title: str = "") -> Version:
    """Store a file as a new document and queue its reading. Several files are the photographed pages of one."""
    require_manager(user)
    if not files:
        raise ValidationError(_("Choose a file."), code="required")
    name = PurePosixPath(one_line(files[0].name or "") or "document")
    try:
        if len(files) > 1:
            content, name = intake.combine_images([file.read() for file in files]), name.with_suffix(".pdf")
        else:
            content = files[0].read()
        media_type, page_count = intake.identify(content).media_type, recognition.count_pages(content)
    except recognition.UnreadableFile as error:
        raise ValidationError(explain(error.code), code=error.code) from error
    stored_name, digest = store_by_hash("originals", content)
    title = one_line(title)
    with transaction.atomic():
        version = Version.objects.create(
            document=Document.objects.create(
                title=title or one_line(name.stem.replace("_", " ")) or name.name, title_is_automatic=not title
            ),
            file=stored_name,
            file_name=name.name[-255:],
            media_type=media_type,
            size=len(content),
            sha256=digest,
            page_count=page_count,
            uploaded_by=user,
        )
        search.index(version)
        record(user, "document.upload", version.document, version=version.number, sha256=digest)
        reading.enqueue(version.pk)
    return version


@transaction.atomic
def rename(user: User, document: Document, title: str) -> None:
    require_manager(user)
    if not one_line(title):
        raise ValidationError(_("The title cannot be empty."), code="required")
    record(user, "document.rename", document, title=one_line(title))
    document.title, document.title_is_automatic = one_line(title), False
    document.save(update_fields=["title", "title_is_automatic"])
    for version in document.versions.all():
        search.index(version)
