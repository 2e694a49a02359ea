"""Progress: of one version, and across all documents."""

from collections import defaultdict
from typing import Any

from django.db.models import QuerySet
from django.urls import path
from drf_spectacular.utils import extend_schema, extend_schema_field
from rest_framework import generics, serializers
from rest_framework.decorators import api_view
from rest_framework.request import Request
from rest_framework.response import Response

from edms import mail
from edms.accounts.access import caller
from edms.documents.access import version_for
from edms.familiarization.dashboard import Dashboard
from edms.familiarization.models import Assignment
from edms.familiarization.progress import Branch, Progress, Scope
from edms.familiarization.superseding import replaced_by
from edms.web.api import validated


class ReaderSerializer(serializers.ModelSerializer[Assignment]):
    username = serializers.CharField(source="user.username")
    name = serializers.SerializerMethodField()
    sent_by = serializers.CharField(source="sent_by.username", allow_null=True)
    on_behalf_of = serializers.CharField(source="on_behalf_of.username", allow_null=True)
    overdue = serializers.BooleanField(source="is_overdue")

    class Meta:
        model = Assignment
        fields = [
            *("username", "name", "sent_by", "on_behalf_of", "sent_at", "due_on", "overdue", "opened_at"),
            *("acknowledged_at", "comment", "on_paper", "release"),
        ]

    def get_name(self, row: Assignment) -> str:
        return row.signed_name or str(row.user)


class LateReaderSerializer(ReaderSerializer):
    document = serializers.IntegerField(source="version.document_id")
    title = serializers.CharField(source="version.document.title")
    department = serializers.CharField(source="department.code")

    class Meta(ReaderSerializer.Meta):
        fields = ["username", "name", "department", "document", "title", "due_on", "opened_at"]


class BranchSerializer(serializers.Serializer[Any]):
    """A department. Its counts include the departments below."""

    department = serializers.CharField(source="department.code")
    name = serializers.CharField(source="department.name")
    total = serializers.IntegerField(source="tally.total")
    confirmed = serializers.IntegerField(source="tally.confirmed")
    overdue = serializers.IntegerField(source="tally.overdue")
    children = serializers.SerializerMethodField()

    @extend_schema_field(serializers.ListField(child=serializers.DictField(), help_text="Of this same form."))
    def get_children(self, branch: Branch) -> list[dict[str, Any]]:
        return [self.to_representation(child) for child in branch.children]


class StaffedBranchSerializer(BranchSerializer):
    people = serializers.SerializerMethodField()
    unreached = serializers.SerializerMethodField()

    @extend_schema_field(ReaderSerializer(many=True))
    def get_people(self, branch: Branch) -> Any:
        return ReaderSerializer(self.context["people"][branch.department.pk], many=True).data

    def get_unreached(self, branch: Branch) -> list[str]:
        return list(self.context["unreached"][branch.department.pk])


class ReadingStatusSerializer(serializers.Serializer[Any]):
    version = serializers.IntegerField()
    departments = StaffedBranchSerializer(many=True)


class WeekSerializer(serializers.Serializer[Any]):
    monday = serializers.DateField()
    confirmed = serializers.IntegerField()


class DashboardSerializer(serializers.Serializer[Any]):
    departments = BranchSerializer(many=True)
    weeks = WeekSerializer(many=True)
    unforwarded = serializers.IntegerField()
    mail_is_on = serializers.BooleanField()


class ScopeSerializer(serializers.Serializer[Any]):
    department = serializers.CharField(default="", allow_blank=True, help_text="A code: only it and those below.")


class StatusFilterSerializer(ScopeSerializer):
    version = serializers.IntegerField(
        default=None, min_value=1, max_value=2**31 - 1, help_text="Default: the last sent."
    )


@extend_schema(summary="Who has read a version", parameters=[StatusFilterSerializer], responses=ReadingStatusSerializer)
@api_view(["GET"])
def status(request: Request, pk: int) -> Response:
    wanted = validated(StatusFilterSerializer, request.query_params)
    version = version_for(caller(request), pk, wanted["version"])
    if not wanted["version"]:
        version = replaced_by(version) or version
    progress = Progress(Scope(caller(request), wanted["department"]), version)
    people, unreached = defaultdict(list), defaultdict(list)
    for row in progress.assignments.select_related("user", "sent_by", "on_behalf_of").order_by("pk"):
        row.version = version
        people[row.department_id].append(row)
    for department, username in progress.unreached().values_list("position__department", "user__username").distinct():
        unreached[department].append(username)
    found = {"version": version.number, "departments": progress.branches()}
    return Response(ReadingStatusSerializer(found, context={"people": people, "unreached": unreached}).data)


def dashboard_for(request: Request) -> Dashboard:
    return Dashboard(caller(request), validated(ScopeSerializer, request.query_params)["department"])


@extend_schema(summary="Progress across all documents", parameters=[ScopeSerializer], responses=DashboardSerializer)
@api_view(["GET"])
def dashboard(request: Request) -> Response:
    board = dashboard_for(request)
    found = {"departments": board.branches(), "weeks": board.weeks(), "unforwarded": board.unforwarded().count()}
    return Response(DashboardSerializer({**found, "mail_is_on": mail.is_on()}).data)


@extend_schema(summary="List who is late, and with what", parameters=[ScopeSerializer])
class OverdueList(generics.ListAPIView[Assignment]):
    serializer_class = LateReaderSerializer
    queryset = Assignment.objects.none()

    def get_queryset(self) -> QuerySet[Assignment]:
        return dashboard_for(self.request).overdue()


urlpatterns = [
    path("documents/<int:pk>/status/", status, name="status"),
    path("dashboard/", dashboard, name="dashboard"),
    path("dashboard/overdue/", OverdueList.as_view(), name="overdue"),
]
