"""A head's check of a scan: what is proposed, and recording what they confirm."""

from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from edms.accounts.models import User
from edms.audit.models import record
from edms.documents.models import Version
from edms.familiarization.acknowledging import acknowledge_on_paper
from edms.familiarization.models import Assignment
from edms.sheets.access import followed
from edms.sheets.models import Scan, ScanPage, ScanRow, Signature


class ProposedRow(NamedTuple):
    assignment: Assignment
    seen: ScanRow


class ProposedPage(NamedTuple):
    page: ScanPage
    version: Version | None  # None unless the page was recognised and has some of the user's people
    rows: list[ProposedRow]


class Mark(NamedTuple):
    """This person signed on that day, on that page."""

    assignment: Assignment
    page: ScanPage
    signed_on: date


def proposals(user: User, scan: Scan) -> list[ProposedPage]:
    pages, allowed = [], followed(user).select_related("user", "version__document")
    for page in scan.pages.select_related("sheet").prefetch_related("rows"):
        rows = []
        if page.sheet:
            mine = allowed.filter(version=page.sheet.version_id, user__in=page.rows.values("user"))
            by_user = {assignment.user_id: assignment for assignment in mine}
            rows = [ProposedRow(by_user[row.user_id], row) for row in page.rows.all() if row.user_id in by_user]
        pages.append(ProposedPage(page, rows[0].assignment.version if rows else None, rows))
    return pages


@transaction.atomic
def record_signatures(user: User, scan: Scan, marks: Sequence[Mark]) -> int:
    """Records all or nothing, and returns how many confirmations are new. An earlier confirmation stays as it is."""
    checked_at = None if scan.status == "reading" else timezone.now()
    if not Scan.objects.filter(pk=scan.pk).update(checked_at=checked_at):
        raise ValidationError(_("This scan has been removed."), code="removed")
    count = 0
    # In the order in which documents are locked.
    for assignment, page, signed_on in sorted(marks, key=lambda mark: mark.assignment.version.document_id):
        try:
            if page.sheet and page.sheet.version_id != assignment.version_id:
                raise ValidationError(_("That page is the sheet of another document or version."), code="other_version")
            signed = acknowledge_on_paper(user, assignment, signed_on)
        except ValidationError as refusal:
            raise ValidationError(f"{assignment.user}: {' '.join(refusal.messages)}", code=refusal.code) from refusal
        if signed.on_paper:
            row = page.rows.filter(user=assignment.user_id).first()
            evidence = {"page": page, "crop": row.crop.name if row else ""}
            count += Signature.objects.get_or_create(assignment=signed, defaults=evidence)[1]
    record(user, "sheet.record", scan, signatures=count)
    return count
