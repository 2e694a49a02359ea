"""A person has at most one API token, which acts with their rights."""

from django.db import transaction
from rest_framework.authtoken.models import Token

from edms.accounts.access import require_admin
from edms.accounts.models import User
from edms.audit.models import record


@transaction.atomic
def issue(user: User) -> str:
    """Replaces the old one. Nobody gets a token for another person, since a token can confirm reading."""
    revoke(user, user)
    record(user, "user.token", user)
    return str(Token.objects.create(user=user).key)


@transaction.atomic
def revoke(actor: User, owner: User) -> None:
    if actor != owner:
        require_admin(actor)
    if Token.objects.filter(user=owner).delete()[0]:
        record(actor, "user.revoke_token", owner)
