from django.http import HttpResponse
from django.shortcuts import render
from django.urls import path

from edms.accounts.access import SignedInRequest, require_admin
from edms.audit import wording
from edms.audit.filtering import EventFilter, events
from edms.audit.labels import ACTIONS
from edms.audit.models import Event
from edms.web.pages import paginate


def log(request: SignedInRequest) -> HttpResponse:
    require_admin(request.user)
    form = EventFilter(request.GET)
    page = paginate(request, events(request.user, form.cleaned_data) if form.is_valid() else Event.objects.none(), 50)
    rows = [(event, ACTIONS.get(event.action, event.action), list(wording.lines(event))) for event in page]
    return render(request, "audit/log.html", {"form": form, "page": page, "rows": rows})


urlpatterns = [path("audit/", log, name="audit")]
