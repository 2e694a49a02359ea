"""Who may see sheets, records and scans. What a user may not see is a 404."""

from django.db.models import Q, QuerySet
from django.http import Http404
from django.shortcuts import get_object_or_404

from departments.chart import Chart
from departments.models import Appointment, Department
from edms.accounts.models import User
from edms.documents.access import version_for
from edms.documents.models import Version
from edms.familiarization.models import Assignment
from edms.familiarization.models.assignment import AssignmentQuerySet
from edms.familiarization.progress import Scope
from edms.familiarization.scope import is_tracker, trackable, tracked_departments
from edms.sheets.models import PrintedSheet, Scan


class Readers:
    """Those who had to read a version, as far as the user follows them. By default, the last version sent."""

    def __init__(self, user: User, document_id: int, number: int | None = None, department_code: str = "") -> None:
        version = version_for(user, document_id, number)
        if number is None:
            sent = Version.objects.visible_to(user).filter(document=document_id).exclude(sent_at=None)
            version = sent.order_by("-number").first() or version
        if not (user.is_manager or trackable(user, version).exists()):
            raise Http404
        self.user, self.version, self.scope = user, version, Scope(user, department_code)
        self.rows: AssignmentQuerySet = trackable(user, version).filter(self.scope.covers())

    def departments(self) -> list[Department]:
        """Those that the sheet can be narrowed to: the ones with readers, and all above them."""
        whole = Scope(self.user)
        counted = set(trackable(self.user, self.version).values_list("department", flat=True))
        above = {level for row in whole.departments() if row.pk in counted for level in whole.chart.chain(row)}
        return [row for row in whole.departments() if row in above]


def followed(user: User) -> AssignmentQuerySet:
    """The assignments, of any version, that the user may follow."""
    rows = Assignment.objects.on_record().filter(version__in=Version.objects.visible_to(user))
    return rows if user.is_manager else rows.filter(department__in=tracked_departments(user, Chart()))


def people_for(user: User) -> QuerySet[User]:
    """Those whose record the user may open."""
    if user.is_manager:
        return User.objects.all()
    departments = tracked_departments(user, Chart())
    staff = Appointment.objects.filter(position__department__in=departments).values("user")
    return User.objects.filter(Q(pk=user.pk) | Q(pk__in=staff))


def confirmations(user: User, person: User) -> AssignmentQuerySet:
    """All that the person has confirmed; for a head, what they confirmed in the head's departments."""
    rows = Assignment.objects.filter(version__in=Version.objects.visible_to(user)) if user == person else followed(user)
    confirmed = rows.filter(user=person, acknowledged_at__isnull=False).order_by("-acknowledged_at", "-pk")
    return confirmed.select_related("version__document", "sent_by", "on_behalf_of", "recorded_by", "signature")


def scans_for(user: User) -> QuerySet[Scan]:
    scans = Scan.objects.select_related("uploaded_by").prefetch_related("pages").order_by("-pk")
    if user.is_manager:
        return scans
    return scans.filter(uploaded_by=user) if is_tracker(user) else scans.none()


def scan_for(user: User, pk: int) -> Scan:
    return get_object_or_404(scans_for(user), pk=pk)


def printed_sheet_for(user: User, pk: int) -> PrintedSheet:
    sheets = PrintedSheet.objects.filter(version__in=Version.objects.visible_to(user))
    return get_object_or_404(sheets if user.is_manager else sheets.filter(printed_by=user), pk=pk)
