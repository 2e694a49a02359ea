"""The admin's list of people and their rights."""

from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import path, reverse
from django.utils.translation import gettext as _

from edms.accounts.access import SignedInRequest, require_admin
from edms.accounts.forms import PersonForm
from edms.accounts.models import User
from edms.audit.forms import save_and_record
from edms.web.pages import form_page, paginate, submitted


def people(request: SignedInRequest) -> HttpResponse:
    require_admin(request.user)
    return render(request, "accounts/people.html", {"page": paginate(request, User.objects.all(), 50)})


def edit_person(request: SignedInRequest, pk: int | None = None) -> HttpResponse:
    require_admin(request.user)
    person = None if pk is None else get_object_or_404(User, pk=pk)
    title = str(person or _("New person"))
    form = PersonForm(submitted(request), instance=person)
    return form_page(request, form, lambda: save_and_record(request.user, form), title=title, back=reverse("people"))


urlpatterns = [
    path("people/", people, name="people"),
    path("people/new/", edit_person, name="add_person"),
    path("people/<int:pk>/", edit_person, name="edit_person"),
]
