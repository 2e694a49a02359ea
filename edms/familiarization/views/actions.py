from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import path
from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from django.views.decorators.http import require_POST

from edms.accounts.access import SignedInRequest, require_manager
from edms.documents.access import version_for
from edms.familiarization.access import assignment_for
from edms.familiarization.acknowledging import acknowledge
from edms.familiarization.forms import DueForm, cleaned
from edms.familiarization.forwarding import forward
from edms.familiarization.models import Question
from edms.familiarization.questions import answer, ask
from edms.familiarization.sending import send
from edms.web.pages import showing_refusal


@require_POST
def send_document(request: SignedInRequest, pk: int, number: int) -> HttpResponse:
    version = version_for(request.user, pk, number)
    require_manager(request.user)
    with showing_refusal(request):
        dispatches = send(
            request.user,
            version,
            request.POST.getlist("departments"),
            everyone="everyone" in request.POST,
            due_on=cleaned(DueForm, request.POST)["due_on"],
            for_newcomers="standing" in request.POST,
            confirm_again=request.POST.get("confirm_again") != "no",
        )
        messages.success(request, _("The document has been sent."))
        for row in dispatches:
            if row.head_was_vacant and not row.forwarded_at:
                warning = _("“%(department)s” has no head, so the document went to: %(name)s")
                messages.warning(request, warning % {"department": row.department, "name": row.recipient})
    return redirect("version", pk, number)


@require_POST
def forward_assignment(request: SignedInRequest, pk: int) -> HttpResponse:
    assignment = assignment_for(request.user, pk)
    users, departments = request.POST.getlist("users"), request.POST.getlist("departments")
    with showing_refusal(request):
        count = forward(request.user, assignment, users, departments, everyone="everyone" in request.POST)
        message = ngettext("Forwarded to %(count)d person.", "Forwarded to %(count)d people.", count)
        messages.success(request, message % {"count": count})
    return redirect(assignment)


@require_POST
def acknowledge_assignment(request: SignedInRequest, pk: int) -> HttpResponse:
    assignment = assignment_for(request.user, pk)
    with showing_refusal(request):
        acknowledge(request.user, assignment, request.POST.get("comment", ""))
    return redirect(assignment)


@require_POST
def ask_question(request: SignedInRequest, pk: int) -> HttpResponse:
    assignment = assignment_for(request.user, pk)
    with showing_refusal(request):
        question = ask(request.user, assignment, request.POST.get("text", ""))
        messages.success(request, _("Your question has gone to: %(name)s") % {"name": question.addressee})
    return redirect(assignment)


@require_POST
def answer_question(request: SignedInRequest, pk: int) -> HttpResponse:
    question = get_object_or_404(Question.objects.visible_to(request.user), pk=pk)
    with showing_refusal(request):
        answer(request.user, question, request.POST.get("text", ""))
        messages.success(request, _("Your answer has been sent."))
    return redirect("version", question.version.document_id, question.version.number)


urlpatterns = [
    path("documents/<int:pk>/v<int:number>/send/", send_document, name="send"),
    path("assignments/<int:pk>/forward/", forward_assignment, name="forward"),
    path("assignments/<int:pk>/acknowledge/", acknowledge_assignment, name="acknowledge"),
    path("assignments/<int:pk>/questions/", ask_question, name="ask"),
    path("questions/<int:pk>/answer/", answer_question, name="answer"),
]
