from collections.abc import Collection

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from departments.chart import Chart
from edms.accounts.access import require_manager
from edms.accounts.models import User
from edms.audit.models import record
from edms.documents.models import Version
from edms.familiarization.delivery import dispatch
from edms.familiarization.models import Dispatch


@transaction.atomic
def send(user: User, version: Version, codes: Collection[str]) -> list[Dispatch]:
    """Send a version to the heads of those departments. Sending again adds departments and doubles nothing."""
    require_manager(user)
    version = Version.objects.select_for_update().get(pk=version.pk)
    if not version.is_sendable:
        raise ValidationError(_("The document can be sent once it has been read."), code="not_read")
    if not codes:
        raise ValidationError(_("Choose at least one department."), code="required")
    chart = Chart()
    known = {department.code: department for department in chart.departments.values()}
    if unknown := [code for code in codes if code not in known]:
        message = _("There is no such department: %(names)s.") % {"names": ", ".join(unknown)}
        raise ValidationError(message, code="unknown_department")
    dispatches = dispatch(version, user, [known[code] for code in codes], chart, by_director=True)
    if dispatches:
        version.sent_at = version.sent_at or timezone.now()
        version.settle()
        sent_to = [row.department.code for row in dispatches]
        record(user, "document.send", version.document, version=version.number, departments=sent_to)
    return dispatches
