"""Reading a scanned page again, with other settings or newer weights."""

from collections.abc import Mapping
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from edms.accounts.access import require_admin
from edms.accounts.models import User
from edms.audit.models import record
from edms.documents.models import Page
from edms.documents.pages import machine_fields, read_pages
from edms.documents.review.carrying import corrected_pieces, corrections_of
from edms.documents.review.correcting import lock, pass_on
from edms.documents.review.setup import reading_settings


def read_again(user: User, page: Page, options: Mapping[str, Any]) -> None:
    """Replace the machine's reading and keep the corrections. A checked page whose text changes is checked anew."""
    require_admin(user)
    if not page.is_scan:
        raise ValidationError(_("This page is not a scan: its text was taken from the file."), code="not_a_scan")
    ((reading, disputed),) = read_pages(page.version, [page.number], reading_settings(options))
    if not reading.text:
        raise ValidationError(_("With these settings no text was found, so the page was left as it was."), "no_text")
    with transaction.atomic():
        version = lock(page)
        before = page.text
        if page.is_corrected and page.corrected_layout is None:
            page.corrected_layout = page.layout
        for name, value in machine_fields(reading, disputed).items():
            setattr(page, name, value)
        if page.is_corrected:
            pieces = corrected_pieces(reading, corrections_of(page))
            page.corrected_text = "".join(pieces).strip()
        if page.text.split() != before.split():
            page.reviewed_by = page.reviewed_at = None
        page.options, page.revision = dict(options), page.revision + 1
        page.save()
        record(user, "document.reread", version.document, version=version.number, page=page.number, **options)
        pass_on(user, version)
