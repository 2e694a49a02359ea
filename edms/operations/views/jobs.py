from django.contrib import messages
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect, render
from django.urls import path
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from django.views.decorators.http import require_POST, require_safe

from edms.accounts.access import SignedInRequest, require_admin
from edms.documents import reading
from edms.documents.models import Version
from edms.operations import health, jobs
from edms.operations.models import Job
from edms.operations.supervisor import living_workers
from edms.web.pages import paginate, showing_refusal

MOST_SHOWN = 50
ADVICE = {
    "database": gettext_lazy("The database is not answering. Try again in a minute."),
    "storage": gettext_lazy("The stored files cannot be reached. Check the folder or the bucket that holds them."),
    "disk": gettext_lazy("The server's disk is nearly full. Free some space."),
    "workers": gettext_lazy("No worker is running, so documents are not being read. Restart the server."),
    "redis": gettext_lazy("Redis is not answering. Jobs still run, and none is lost."),
}


def with_documents(shown: list[Job]) -> list[tuple[Job, Version | None]]:
    """Each job, and the version that it is reading."""
    versions = {job.pk: job.args[0] for job in shown if job.function == reading.JOB}
    found = Version.objects.select_related("document").in_bulk(versions.values())
    return [(job, found.get(versions.get(job.pk))) for job in shown]


@require_safe
def job_list(request: SignedInRequest) -> HttpResponse:
    require_admin(request.user)
    page = paginate(request, Job.objects.waiting())
    context = {
        "troubles": [ADVICE[name] for name, passes in health.report().items() if not passes],
        "workers": living_workers().count(),
        "free_bytes": health.free_bytes(),
        "unread": reading.retryable().select_related("document").order_by("-pk")[:MOST_SHOWN],
        "failed": Job.objects.failed().order_by("-failed_at")[:MOST_SHOWN],
        "queue": with_documents([*Job.objects.running().select_related("worker"), *page]),
        "page": page,
    }
    return render(request, "operations/jobs.html", context)


@require_POST
def retry_job(request: SignedInRequest, pk: int) -> HttpResponse:
    require_admin(request.user)
    with showing_refusal(request):
        jobs.retry(request.user, get_object_or_404(Job, pk=pk))
        messages.success(request, _("Queued again."))
    return redirect("jobs")


@require_POST
def retry_reading(request: SignedInRequest, pk: int) -> HttpResponse:
    require_admin(request.user)
    with showing_refusal(request):
        reading.retry(request.user, get_object_or_404(Version, pk=pk))
        messages.success(request, _("Queued again."))
    return redirect("jobs")


urlpatterns = [
    path("jobs/", job_list, name="jobs"),
    path("jobs/<int:pk>/retry/", retry_job, name="retry_job"),
    path("jobs/versions/<int:pk>/retry/", retry_reading, name="retry_reading"),
]
