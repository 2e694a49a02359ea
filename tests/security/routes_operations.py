from django.utils import timezone

from edms.documents.models import Version
from edms.operations.models import Job, Worker
from tests.security.walk import ADMINS, ANYONE, SIGNED_IN, Route


def failed_job(world):
    return {"pk": Job.objects.create(function="time.time", timeout=1, failed_at=timezone.now()).pk}


def failed_version(world):
    version = world.upload("Другой приказ", read=False)
    Version.objects.filter(pk=version.pk).update(status="failed")
    return {"pk": version.pk}


def with_a_worker(world):
    Worker.objects.create(host="test", supervisor_pid=1)
    return {}


ROUTES = [
    Route("", get=SIGNED_IN),
    Route("health/", with_a_worker, get=ANYONE),
    Route("jobs/", failed_job, get=ADMINS),
    Route("jobs/<int:pk>/retry/", failed_job, post=ADMINS),
    Route("jobs/versions/<int:pk>/retry/", failed_version, post=ADMINS),
    Route("api/v1/jobs/", failed_job, get=ADMINS),
    Route("api/v1/jobs/<int:pk>/retry/", failed_job, post=ADMINS),
]
