from collections.abc import Collection

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from edms.audit.models import record
from edms.documents.storage import store
from edms.familiarization.checks import require_current
from edms.sheets.access import Readers
from edms.sheets.models import PrintedSheet
from edms.sheets.records import BY_DEPARTMENT, describe, positions_of


def print_sheet(readers: Readers, usernames: Collection[str] | None = None) -> PrintedSheet:
    """A sheet for those people to sign; by default, for all who have yet to confirm."""
    from recognition.forms.sheets import Signer, draw_sheet

    version, pending = readers.version, readers.rows.pending()
    require_current(version)
    rows = list(pending.select_related("user").order_by(*BY_DEPARTMENT))
    if usernames is not None:
        wanted = set(usernames)
        rows = [row for row in rows if row.user.username in wanted]
        if others := wanted - {row.user.username for row in rows}:
            message = _("These people are not among your staff who have yet to confirm: %(names)s.")
            raise ValidationError(message % {"names": ", ".join(sorted(others))}, code="not_pending")
    if not rows:
        raise ValidationError(_("Choose at least one person who has yet to confirm."), code="nobody")

    sheet = PrintedSheet(version=version, people=[row.user_id for row in rows], printed_by=readers.user)
    heading = [
        _("Familiarization sheet"),
        describe(version),
        f"{_('Version')} {version.number}, SHA-256 {version.sha256[:32]} {version.sha256[32:]}",
        _("By signing, I confirm that I have read this document."),
    ]
    columns = [_("No."), _("Full name"), _("Position"), _("Signature"), _("Date")]
    positions = positions_of(pending)
    signers = [Signer(str(row.user), positions.get(row.pk, "")) for row in rows]
    sheet.file = store(draw_sheet(sheet.token, heading, columns, signers))
    with transaction.atomic():
        sheet.save()
        record(readers.user, "sheet.print", version.document, version=version.number, people=len(rows))
    return sheet
