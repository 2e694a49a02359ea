from django.db.models import QuerySet
from django.shortcuts import get_object_or_404
from django.urls import path
from drf_spectacular.utils import extend_schema
from rest_framework import generics, serializers
from rest_framework.decorators import api_view
from rest_framework.request import Request
from rest_framework.response import Response

from edms.accounts.access import caller, require_admin
from edms.operations import jobs
from edms.operations.models import Job


class JobSerializer(serializers.ModelSerializer[Job]):
    state = serializers.CharField(help_text="waiting, running or failed")

    class Meta:
        model = Job
        fields = ["id", "function", "args", "state", "run_after", "failures", "cause", "error", "failed_at"]


@extend_schema(summary="Jobs that are waiting, running or failed")
class JobList(generics.ListAPIView[Job]):
    serializer_class = JobSerializer

    def get_queryset(self) -> QuerySet[Job]:
        require_admin(caller(self.request))
        return Job.objects.all()


@extend_schema(summary="Queue a failed job again", request=None, responses={204: None})
@api_view(["POST"])
def retry(request: Request, pk: int) -> Response:
    require_admin(caller(request))
    jobs.retry(caller(request), get_object_or_404(Job, pk=pk))
    return Response(status=204)


urlpatterns = [
    path("jobs/", JobList.as_view(), name="jobs"),
    path("jobs/<int:pk>/retry/", retry, name="retry_job"),
]
