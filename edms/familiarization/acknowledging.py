from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from departments.models import Appointment
from edms.accounts.models import User
from edms.audit.models import record
from edms.familiarization.models import Assignment


@transaction.atomic
def acknowledge(user: User, assignment: Assignment) -> Assignment:
    """Record that the user has read the version. Confirming again changes nothing."""
    assignment = Assignment.objects.select_for_update().get(pk=assignment.pk)
    if assignment.user_id != user.pk:
        raise PermissionDenied(_("Nobody can confirm for another person."))
    if assignment.acknowledged_at:
        return assignment
    if not assignment.opened_at:
        raise ValidationError(_("Open the document before you confirm."), code="not_opened")

    held = Appointment.objects.current().filter(user=user).select_related("position__department").order_by("pk")
    positions = [appointment.position for appointment in held]
    position = min(positions, key=lambda position: position.department_id != assignment.department_id, default=None)
    version = assignment.version
    assignment.acknowledged_at = timezone.now()
    assignment.signed_name = user.get_full_name()
    assignment.signed_position = position.title if position else ""
    assignment.signed_department = (position.department if position else assignment.department).name
    assignment.signed_sha256 = version.sha256
    assignment.save()
    record(user, "document.acknowledge", version.document, version=version.number, sha256=version.sha256)
    return assignment
