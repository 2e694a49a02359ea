from django.db import transaction
from django.utils import timezone
from django_q.tasks import async_task

from edms.accounts.access import require_admin
from edms.accounts.models import User
from edms.audit.models import record
from edms.documents import search
from edms.documents.models import Page, Version


@transaction.atomic
def correct(user: User, page: Page, text: str) -> None:
    """Store a page's checked text beside the machine's reading."""
    require_admin(user)
    version = Version.objects.select_for_update().get(pk=page.version_id)
    page.corrected_text = text.replace("\r\n", "\n").replace("\0", "").strip()
    page.reviewed_by, page.reviewed_at = user, timezone.now()
    page.save(update_fields=["corrected_text", "reviewed_by", "reviewed_at"])
    record(user, "document.correct", version.document, version=version.number, page=page.number)
    if version.is_sendable:
        version.settle()
        search.index(version)
        async_task("edms.documents.proposals.refresh", version.pk)
