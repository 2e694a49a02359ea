from django import template

from edms.accounts.models import User
from edms.documents.models import Version
from edms.familiarization.scope import trackable

register = template.Library()


@register.filter
def has_sheet_for(version: Version, user: User) -> bool:
    return bool(version.sent_at) and trackable(user, version).exists()
