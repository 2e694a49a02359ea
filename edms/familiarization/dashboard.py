"""How reading is going across all documents."""

from dataclasses import dataclass
from datetime import date, datetime, timedelta

from django.db.models import Count, Q, QuerySet
from django.utils import timezone

from edms.accounts.models import User
from edms.documents.models import Version
from edms.familiarization.models import Assignment, Dispatch
from edms.familiarization.progress import Branch, Scope
from edms.familiarization.reconciling import catch_up

WEEKS = 12


@dataclass(frozen=True)
class Week:
    monday: date
    confirmed: int


class Dashboard:
    """All that is still open, and the confirmations of recent weeks: old ones would drown today's picture."""

    def __init__(self, user: User, code: str = "") -> None:
        self.scope = Scope(user, code)
        catch_up(user)
        self.visible = Q() if user.is_manager else Q(version__in=Version.objects.visible_to(user))
        self.assignments = Assignment.objects.filter(self.scope.covers())
        midnight = timezone.localtime().replace(hour=0, minute=0, second=0, microsecond=0)
        this_monday = midnight - timedelta(days=midnight.weekday())
        self.mondays: list[datetime] = [this_monday - timedelta(weeks=ago) for ago in reversed(range(WEEKS))]
        self.recent = self.assignments.filter(acknowledged_at__range=(self.mondays[0], timezone.now()))

    def branches(self) -> list[Branch]:
        late = Count("pk", filter=Q(due_on__lt=timezone.localdate()))
        return self.scope.branches(
            self.assignments.pending().values("department").annotate(waiting=Count("pk"), overdue=late),
            self.recent.values("department").annotate(confirmed=Count("pk")),
        )

    def weeks(self) -> list[Week]:
        counts = self.recent.aggregate(
            **{
                f"week{number}": Count(
                    "pk", filter=Q(acknowledged_at__gte=start, acknowledged_at__lt=start + timedelta(7))
                )
                for number, start in enumerate(self.mondays)
            }
        )
        return [Week(start.date(), count) for start, count in zip(self.mondays, counts.values(), strict=True)]

    def overdue(self) -> QuerySet[Assignment]:
        rows = self.assignments.overdue().filter(self.visible)
        return rows.select_related("user", "department", "version__document").order_by("due_on", "pk")

    def unforwarded(self) -> QuerySet[Dispatch]:
        rows = Dispatch.objects.waiting().filter(self.scope.covers(), self.visible)
        return rows.select_related("recipient", "department", "version__document").order_by("sent_at", "pk")
