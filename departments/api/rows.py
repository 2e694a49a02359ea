"""Departments, positions, appointments and deputies: everyone reads them, and managers edit them."""

from typing import Any

from django.db.models import QuerySet
from django.urls import URLPattern, path
from django.utils import timezone
from drf_spectacular.utils import extend_schema, extend_schema_view
from rest_framework import serializers, viewsets

from departments import editing
from departments.api.serializers import (
    AppointmentSerializer,
    DepartmentSerializer,
    DeputySerializer,
    PositionSerializer,
)
from departments.models import Appointment, Department, Deputy, Position
from edms.accounts.access import caller, require_manager
from edms.web.api import edited, validated


class PositionFilter(serializers.Serializer[Any]):
    department = serializers.CharField(required=False, help_text="A department's code.")


class PeriodFilter(PositionFilter):
    user = serializers.CharField(required=False, help_text="A username.")
    past = serializers.BooleanField(default=False, help_text="Also those that have ended. For managers.")


class Rows(viewsets.ModelViewSet[Any]):
    def check_permissions(self, request: Any) -> None:
        super().check_permissions(request)
        if request.method not in ("GET", "HEAD", "OPTIONS"):
            require_manager(caller(request))

    def perform_create(self, serializer: serializers.BaseSerializer[Any]) -> None:
        editing.save(caller(self.request), edited(serializer))

    perform_update = perform_create

    def perform_destroy(self, instance: editing.Row) -> None:
        editing.archive(caller(self.request), instance)


def described(one: str, many: str, *filters: Any) -> Any:
    return extend_schema_view(
        list=extend_schema(summary=f"List {many}", parameters=list(filters)),
        create=extend_schema(summary=f"Add {one}"),
        retrieve=extend_schema(summary=f"Show {one}"),
        partial_update=extend_schema(summary=f"Edit {one}"),
        destroy=extend_schema(summary=f"Archive {one}"),
    )


@described("a department", "departments")
class Departments(Rows):
    queryset = Department.objects.active().select_related("parent")
    serializer_class = DepartmentSerializer
    lookup_field = "code"


@described("a position", "positions", PositionFilter)
class Positions(Rows):
    queryset = Position.objects.active().filter(department__archived_at=None).select_related("department")
    serializer_class = PositionSerializer

    def filter_queryset(self, queryset: QuerySet[Any]) -> QuerySet[Any]:
        code = validated(PositionFilter, self.request.query_params).get("department")
        return queryset.filter(department__code=code) if code else queryset


class Periods(Rows):
    department_path: str

    def filter_queryset(self, queryset: Any) -> Any:
        asked, user = validated(PeriodFilter, self.request.query_params), caller(self.request)
        if asked["past"]:
            require_manager(user)
        elif self.action == "list" or not user.is_manager:
            queryset = queryset.overlapping(timezone.localdate())
        lookups = {"user": "user__username", "department": f"{self.department_path}__code"}
        return queryset.filter(**{lookup: asked[name] for name, lookup in lookups.items() if asked.get(name)})


@described("an appointment", "present and future appointments", PeriodFilter)
class Appointments(Periods):
    department_path = "position__department"
    queryset = Appointment.objects.filter(archived_at=None).select_related("user", department_path).order_by("pk")
    serializer_class = AppointmentSerializer


@described("a deputy", "present and future deputies", PeriodFilter)
class Deputies(Periods):
    department_path = "department"
    queryset = Deputy.objects.filter(archived_at=None).select_related("user", department_path).order_by("pk")
    serializer_class = DeputySerializer


def routes(view: type[Rows], many: str, one: str, key: str = "<int:pk>") -> list[URLPattern]:
    detail = view.as_view({"get": "retrieve", "patch": "partial_update", "delete": "destroy"})
    return [
        path(f"{many}/", view.as_view({"get": "list", "post": "create"}), name=many),
        path(f"{many}/{key}/", detail, name=one),
    ]


urlpatterns = [
    *routes(Departments, "departments", "department", "<str:code>"),
    *routes(Positions, "positions", "position"),
    *routes(Appointments, "appointments", "appointment"),
    *routes(Deputies, "deputies", "deputy"),
]
