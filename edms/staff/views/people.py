"""The admin's list of people, and each person's page."""

from copy import copy

from django.contrib import messages
from django.contrib.auth import update_session_auth_hash
from django.core.exceptions import ValidationError
from django.db.models import Prefetch, Q
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import path
from django.utils import timezone
from django.utils.translation import gettext as _
from django.views.decorators.cache import never_cache
from django.views.decorators.http import require_POST
from rest_framework.authtoken.models import Token

from departments.models import Appointment
from edms import mail
from edms.accounts import tokens
from edms.accounts.access import SignedInRequest, require_admin
from edms.accounts.models import User
from edms.staff import passwords
from edms.staff.forms import PersonForm
from edms.staff.people import matching, save_person
from edms.web.pages import paginate, showing_refusal, submitted


def people(request: SignedInRequest) -> HttpResponse:
    require_admin(request.user)
    tabs = {
        "": (_("Working"), Q(is_active=True)),
        "new": (_("Never signed in"), Q(is_active=True, last_login=None)),
        "tokens": (_("With API tokens"), Q(auth_token__isnull=False)),
        "left": (_("Former"), Q(is_active=False)),
    }
    query, tab = request.GET.get("q", ""), request.GET.get("tab", "")
    tab = tab if tab in tabs else ""
    found = matching(query)
    held = Appointment.objects.overlapping(timezone.localdate()).select_related("position__department")
    context = {
        "page": paginate(request, found.filter(tabs[tab][1]).prefetch_related(Prefetch("appointments", held)), 50),
        "tabs": [(name, label, found.filter(condition).count()) for name, (label, condition) in tabs.items()],
        "tab": tab,
        "query": query,
        "mail_is_on": mail.is_on(),
    }
    return render(request, "staff/people.html", context)


def person_page(request: SignedInRequest, person: User, form: PersonForm, link: str = "") -> HttpResponse:
    context = {"person": person, "form": form, "link": link, "mail_is_on": mail.is_on()}
    if person.pk:
        held = person.appointments.filter(archived_at=None).select_related("position__department")
        context |= {"held": held.order_by("-starts_on"), "token": Token.objects.filter(user=person).first()}
    return render(request, "staff/person.html", context)


def edit_person(request: SignedInRequest, pk: int | None = None) -> HttpResponse:
    require_admin(request.user)
    stored = User() if pk is None else get_object_or_404(User, pk=pk)
    form = PersonForm(submitted(request), instance=copy(stored))
    if form.is_valid():
        try:
            save_person(request.user, form.save(commit=False))
        except ValidationError as refusal:
            form.add_error(None, refusal)
        else:
            if form.instance == request.user:
                update_session_auth_hash(request, form.instance)
            messages.success(request, _("Saved."))
            return redirect("edit_person", form.instance.pk) if form.instance != request.user else redirect("home")
    return person_page(request, stored, form)


@require_POST
@never_cache
def manage_access(request: SignedInRequest, pk: int) -> HttpResponse:
    require_admin(request.user)
    person = get_object_or_404(User, pk=pk)
    with showing_refusal(request):
        if "link" in request.POST:
            link = request.build_absolute_uri(passwords.give_link(request.user, person))
            return person_page(request, person, PersonForm(instance=person), link)
        if "invite" in request.POST:
            passwords.invite(request.user, [person])
            messages.success(request, _("The letter is on its way."))
        elif "revoke" in request.POST:
            tokens.revoke(request.user, person)
            messages.success(request, _("The token is revoked."))
    return redirect("edit_person", pk)


@require_POST
def invite_newcomers(request: SignedInRequest) -> HttpResponse:
    with showing_refusal(request):
        count = passwords.invite(request.user, passwords.newcomers())
        messages.success(request, _("Invitations on their way: %(count)s.") % {"count": count})
    return redirect("people")


urlpatterns = [
    path("people/", people, name="people"),
    path("people/new/", edit_person, name="add_person"),
    path("people/invite/", invite_newcomers, name="invite_newcomers"),
    path("people/<int:pk>/", edit_person, name="edit_person"),
    path("people/<int:pk>/access/", manage_access, name="manage_access"),
]
