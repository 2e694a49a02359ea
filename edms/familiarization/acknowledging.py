from datetime import date, datetime, time

from django.core.exceptions import PermissionDenied, ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from departments.models import Appointment
from edms.accounts.models import User
from edms.audit.models import record
from edms.familiarization import letters
from edms.familiarization.checks import locked, require_current, require_in_force, typed_text
from edms.familiarization.models import Assignment, Release
from edms.familiarization.scope import trackable


@transaction.atomic
def acknowledge(user: User, assignment: Assignment, comment: str = "") -> Assignment:
    """Record that the user has read the version. Confirming again changes nothing."""
    version = locked(assignment.version_id)
    assignment = Assignment.objects.get(pk=assignment.pk)
    if assignment.user_id != user.pk:
        raise PermissionDenied(_("Nobody can confirm for another person."))
    if assignment.acknowledged_at:
        return assignment
    require_current(version)
    if not assignment.opened_at:
        raise ValidationError(_("Open the document before you confirm."), code="not_opened")

    assignment.comment = typed_text(comment)
    write_proof(assignment, timezone.now())
    said = {"comment": assignment.comment} if assignment.comment else {}
    record(user, "document.acknowledge", version.document, version=version.number, sha256=version.sha256, **said)
    if assignment.comment:
        letters.tell_of_comment(assignment)
    return assignment


@transaction.atomic
def acknowledge_on_paper(head: User, assignment: Assignment, signed_on: date) -> Assignment:
    """Record a signature on a printed sheet. One who has confirmed already keeps that confirmation."""
    version = locked(assignment.version_id)
    if not trackable(head, version).filter(pk=assignment.pk).exists():
        raise PermissionDenied(_("You can record signatures only for your own staff."))
    assignment = Assignment.objects.get(pk=assignment.pk)
    if assignment.acknowledged_at:
        return assignment
    require_in_force(version)
    if not timezone.localdate(version.uploaded_at) <= signed_on <= timezone.localdate():
        raise ValidationError(_("The day of signing must be between the upload and today."), code="bad_date")
    # A sheet may come back after its signer has left, or after a new version.
    was_let_off = assignment.release in (Release.LEFT, Release.SUPERSEDED)
    if was_let_off and signed_on > timezone.localdate(assignment.released_at):
        message = _("%(name)s no longer had to read this version on that day.") % {"name": assignment.user}
        raise ValidationError(message, code="released")

    assignment.on_paper, assignment.recorded_by = True, head
    write_proof(assignment, min(timezone.make_aware(datetime.combine(signed_on, time(12))), timezone.now()))
    details = {"user": assignment.user.username, "signed_on": signed_on.isoformat(), "sha256": version.sha256}
    record(head, "document.acknowledge_on_paper", version.document, version=version.number, **details)
    return assignment


def write_proof(assignment: Assignment, at: datetime) -> None:
    day = timezone.localdate(at)
    held = Appointment.objects.filter(user=assignment.user_id).select_related("position__department").order_by("-pk")
    positions = [appointment.position for appointment in held.overlapping(day, day) or held[:1]]
    position = min(positions, key=lambda position: position.department_id != assignment.department_id, default=None)
    if position and assignment.release == Release.OVERSEES:
        assignment.department = position.department
    assignment.acknowledged_at = at
    assignment.released_at, assignment.release, assignment.carried_from = None, "", None
    assignment.signed_name = assignment.user.get_full_name()
    assignment.signed_position = position.title if position else ""
    assignment.signed_department = (position.department if position else assignment.department).name
    assignment.signed_sha256 = assignment.version.sha256
    assignment.save()
