from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _

from departments.models import Appointment, Department, Deputy, Position
from edms.accounts.access import require_manager
from edms.accounts.models import User
from edms.audit.changes import save_and_record
from edms.audit.models import record

Row = Department | Position | Appointment | Deputy


@transaction.atomic
def save(actor: User, row: Row) -> None:
    require_manager(actor)
    row.full_clean()
    save_and_record(actor, row)


@transaction.atomic
def archive(actor: User, row: Row) -> None:
    """Take a row out of use and keep it for the record. What still has people in it is refused."""
    require_manager(actor)
    held = Appointment.objects.overlapping(timezone.localdate())
    if isinstance(row, Department):
        if row.children.filter(archived_at=None).exists() or held.filter(position__department=row).exists():
            raise ValidationError(_("First move its people and lower departments elsewhere."), code="not_empty")
    elif isinstance(row, Position) and held.filter(position=row).exists():
        raise ValidationError(_("Someone still holds this position. End their appointment first."), code="not_empty")
    row.archived_at = timezone.now()
    row.save(update_fields=["archived_at"])
    record(actor, f"{row._meta.model_name}.archive", row)
