"""Standing documents: whoever works in a place has them, including those who are appointed later."""

from datetime import timedelta

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Exists, OuterRef, Q, QuerySet, Subquery
from django.utils import timezone
from django.utils.translation import gettext as _

from departments.chart import Chart
from departments.models import Appointment, Department, Position
from edms.accounts.access import require_manager
from edms.accounts.models import User
from edms.audit.models import record
from edms.documents.models import Document, Version
from edms.familiarization.checks import is_open, locked, require_in_force
from edms.familiarization.delivery import Terms, assign
from edms.familiarization.models import Assignment, StandingRule

MOST_DAYS = 365


@transaction.atomic
def make_standing(
    user: User,
    document: Document,
    *,
    department: Department | None = None,
    subtree: bool = False,
    position: Position | None = None,
    days: int | None = None,
) -> StandingRule:
    """Those who work there now get the document at once. Naming a place again changes its `days`."""
    require_manager(user)
    sent = document.versions.exclude(sent_at=None).first()
    if sent is None:
        raise ValidationError(_("Send the document first."), code="not_sent")
    require_in_force(locked(sent.pk))
    rule, _created = StandingRule.objects.update_or_create(
        document=document,
        department=department,
        subtree=subtree and department is not None,
        position=position,
        defaults={"days": days and min(days, MOST_DAYS), "made_by": user},
    )
    record(user, "document.make_standing", document, place=str(rule), days=rule.days)
    deliver(Chart(), document=document)
    return rule


@transaction.atomic
def end_standing(user: User, rule: StandingRule) -> None:
    """Newcomers no longer get the document. Those who have it keep it."""
    require_manager(user)
    record(user, "document.end_standing", rule.document, place=str(rule))
    rule.delete()


def covered(rule: StandingRule, chart: Chart) -> QuerySet[Appointment]:
    held = Appointment.objects.current()
    if rule.position_id:
        return held.filter(position=rule.position_id)
    if rule.subtree and rule.department_id in chart.departments:
        return held.filter(position__department__in=list(chart.subtree([chart.departments[rule.department_id]])))
    return held.filter(position__department=rule.department_id) if rule.department_id else held


def rules_in_force() -> QuerySet[StandingRule]:
    """Each with `current`, the id of its document's newest sent version."""
    sent = Version.objects.filter(document=OuterRef("document")).exclude(sent_at=None).order_by("-number")
    unexpired = Q(document__valid_until=None) | Q(document__valid_until__gte=timezone.localdate())
    rules = StandingRule.objects.filter(unexpired, document__withdrawn_at=None, document__repealed_at=None)
    return rules.annotate(current=Subquery(sent.values("pk")[:1]))


def owed_to(user: User) -> QuerySet[StandingRule]:
    """The rules that cover the user and whose document the user lacks. Needs no chart."""
    held = list(Appointment.objects.current().filter(user=user).values_list("position", "position__department"))
    if not held:
        return StandingRule.objects.none()
    parents = dict(Department.objects.values_list("pk", "parent"))
    own = {department for _position, department in held}
    above, level = set(own), own
    while level := {parent for pk in level if (parent := parents[pk])} - above:
        above |= level
    places = (
        Q(position__in=[position for position, _department in held])
        | Q(department__in=own)
        | Q(department__in=above, subtree=True)
        | Q(department=None, position=None)
    )
    has_it = Assignment.objects.asked().filter(user=user, version=OuterRef("current"))
    return rules_in_force().filter(places, ~Exists(has_it))


def deliver(chart: Chart, *, document: Document | None = None, user: User | None = None) -> None:
    """Give standing documents to those who lack them: all, or one document, or one person's."""
    rules = owed_to(user) if user else rules_in_force()
    for rule in (rules.filter(document=document) if document else rules).select_related("made_by"):
        current: int = rule.current  # type: ignore[attr-defined]
        has_it = Assignment.objects.asked().filter(version=current).values("user")
        if lacking := list(covered(rule, chart).exclude(user__in=has_it).values_list("user", "position__department")):
            deliver_to(lacking, rule, current)


@transaction.atomic
def deliver_to(people: list[tuple[int, int]], rule: StandingRule, version_id: int) -> None:
    version = locked(version_id)
    terms = Terms(rule.made_by, None if rule.days is None else timezone.localdate() + timedelta(days=rule.days))
    if is_open(version) and (given := assign(version, ((user, department, terms) for user, department in people))):
        names = sorted(User.objects.filter(pk__in=[row.user_id for row in given]).values_list("username", flat=True))
        record(None, "document.deliver", version.document, version=version.number, users=names)
