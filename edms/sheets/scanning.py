"""Uploading a signed sheet, and the job that proposes who signed it."""

from collections.abc import Sequence
from datetime import date
from typing import Any

from django.core.exceptions import PermissionDenied, ValidationError
from django.core.files import File
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _
from django_q.tasks import async_task

import recognition
from edms import scans
from edms.accounts.models import User
from edms.audit.models import record
from edms.documents.failures import CRASHED
from edms.documents.models import Version
from edms.documents.storage import load
from edms.familiarization.scope import is_tracker
from edms.sheets.models import PrintedSheet, Scan, ScanPage, ScanRow, Signature

MOST_PAGES = 50  # they are checked on one screen


def upload_scan(user: User, files: "Sequence[File[Any]]", version: Version | None = None) -> Scan:
    if not is_tracker(user):
        raise PermissionDenied(_("Only the director and heads of departments record signatures."))
    pages = scans.store_pages(scans.accept(files, MOST_PAGES))
    with transaction.atomic():
        scan = Scan.objects.create(version=version, uploaded_by=user)
        for fields in pages:
            async_task("edms.sheets.scanning.read_page", scan.pages.create(**fields).pk)
        record(user, "sheet.upload", scan, pages=len(pages))
    return scan


@transaction.atomic
def discard(user: User, scan: Scan) -> None:
    Scan.objects.select_for_update().filter(pk=scan.pk).first()
    if Signature.objects.filter(page__scan=scan).exists():
        raise ValidationError(_("This scan is the evidence for recorded signatures, so it stays."), code="evidence")
    record(user, "sheet.discard", scan)
    scan.delete()


def read_page(page_id: int) -> None:
    from recognition.forms.sheets import read_sheet

    unread = ScanPage.objects.filter(pk=page_id, sheet=None, failure="")
    if not (page := unread.first()):
        return
    content, uploaded_on = load(str(page.file)), timezone.localdate(page.scan.uploaded_at)
    try:
        found = read_sheet(content, page.number, earliest=date.min, latest=uploaded_on)
    except recognition.UnreadableFile as error:
        unread.update(failure=error.code, picture=_plain_picture(content, page.number))
        return
    picture, sheet = scans.store_picture(found.picture), PrintedSheet.objects.filter(token=found.token).first()
    if not sheet or any(row.index >= len(sheet.people) for row in found.rows):
        unread.update(failure="unknown_sheet", picture=picture)
        return
    printed_on = timezone.localdate(sheet.printed_at)
    rows = [
        ScanRow(
            page=page,
            user_id=sheet.people[row.index],
            state=row.state,
            signed_on=row.date if row.date and row.date >= printed_on else None,
            crop=scans.store_picture(row.crop),
        )
        for row in found.rows
    ]
    with transaction.atomic():
        if unread.update(sheet=sheet, picture=picture):
            ScanRow.objects.bulk_create(rows)


def give_up(page_id: int, *, worker_died: bool) -> None:
    ScanPage.objects.filter(pk=page_id, sheet=None, failure="").update(failure=CRASHED)


def _plain_picture(content: bytes, number: int) -> str:
    try:
        image = recognition.page_image(content, number, longest_side=scans.LONGEST_SIDE)
    except recognition.UnreadableFile:
        return ""
    return scans.store_picture(image) if image else ""
