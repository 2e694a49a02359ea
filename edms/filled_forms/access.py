"""Forms are the admins'. To anyone else they do not exist."""

from django.db.models import QuerySet
from django.shortcuts import get_object_or_404

from edms.accounts.models import User
from edms.filled_forms.models import FilledPage, PaperForm


def forms_for(user: User) -> QuerySet[PaperForm]:
    return PaperForm.objects.order_by("name", "pk") if user.is_admin else PaperForm.objects.none()


def form_for(user: User, pk: int) -> PaperForm:
    return get_object_or_404(forms_for(user), pk=pk)


def page_for(user: User, pk: int) -> FilledPage:
    return get_object_or_404(FilledPage.objects.select_related("form"), form__in=forms_for(user), pk=pk)
