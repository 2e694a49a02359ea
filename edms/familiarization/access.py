from django.db.models import Exists, OuterRef
from django.shortcuts import get_object_or_404

from edms.accounts.models import User
from edms.documents.models import Version
from edms.familiarization.models import Assignment
from edms.familiarization.models.assignment import AssignmentQuerySet


def own_assignments(user: User) -> AssignmentQuerySet:
    visible = Version.objects.visible_to(user).filter(pk=OuterRef("version"))
    return Assignment.objects.filter(Exists(visible), user=user)


def assignment_for(user: User, pk: int) -> Assignment:
    """The user's own assignment. Anyone else's is a 404."""
    return get_object_or_404(own_assignments(user), pk=pk)
