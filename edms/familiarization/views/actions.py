from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import path
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_POST

from edms.accounts.access import SignedInRequest
from edms.documents.access import version_for
from edms.familiarization.acknowledging import acknowledge
from edms.familiarization.forwarding import forward
from edms.familiarization.models import Assignment
from edms.familiarization.sending import send
from edms.web.pages import showing_refusal


@require_POST
def send_document(request: SignedInRequest, pk: int, number: int) -> HttpResponse:
    version = version_for(request.user, pk, number)
    with showing_refusal(request):
        dispatches = send(request.user, version, request.POST.getlist("departments"))
        messages.success(request, _("The document has been sent to the heads of the departments."))
        for row in dispatches:
            if row.head_was_vacant:
                warning = _("“%(department)s” has no head, so the document went to: %(name)s")
                messages.warning(request, warning % {"department": row.department, "name": row.recipient})
    return redirect(version.document)


@require_POST
def forward_assignment(request: SignedInRequest, pk: int) -> HttpResponse:
    assignment = get_object_or_404(Assignment, pk=pk, user=request.user)
    users, departments = request.POST.getlist("users"), request.POST.getlist("departments")
    with showing_refusal(request):
        count = forward(request.user, assignment, users, departments, everyone="everyone" in request.POST)
        message = ngettext("Forwarded to %(count)d person.", "Forwarded to %(count)d people.", count)
        messages.success(request, message % {"count": count})
    return redirect("version", assignment.version.document_id, assignment.version.number)


@require_POST
def acknowledge_assignment(request: SignedInRequest, pk: int) -> HttpResponse:
    assignment = get_object_or_404(Assignment, pk=pk, user=request.user)
    with showing_refusal(request):
        acknowledge(request.user, assignment)
    return redirect("version", assignment.version.document_id, assignment.version.number)


urlpatterns = [
    path("documents/<int:pk>/v<int:number>/send/", send_document, name="send"),
    path("assignments/<int:pk>/forward/", forward_assignment, name="forward"),
    path("assignments/<int:pk>/acknowledge/", acknowledge_assignment, name="acknowledge"),
]
