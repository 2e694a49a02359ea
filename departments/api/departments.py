from typing import Any

from django.db import transaction
from django.urls import path
from rest_framework import generics, serializers

from departments.archiving import archive
from departments.models import Department
from edms.accounts.access import caller, require_manager
from edms.audit.models import record


class DepartmentSerializer(serializers.ModelSerializer[Department]):
    parent = serializers.SlugRelatedField(  # type: ignore[assignment]  # a field, not the serializer's own `parent`
        "code", queryset=Department.objects.active(), required=False, allow_null=True
    )

    class Meta:
        model = Department
        fields = ["code", "name", "parent", "competencies", "keywords"]


class DepartmentView(generics.GenericAPIView[Department]):
    queryset = Department.objects.active().select_related("parent")
    serializer_class = DepartmentSerializer
    lookup_field = "code"

    def check_permissions(self, request: Any) -> None:
        super().check_permissions(request)
        if request.method not in ("GET", "HEAD", "OPTIONS"):
            require_manager(caller(request))

    @transaction.atomic
    def save(self, serializer: serializers.BaseSerializer[Department], action: str) -> None:
        department = serializer.save()
        department.clean()
        changes = {name: str(value) for name, value in serializer.validated_data.items()}
        record(caller(self.request), action, department, changes=changes)


class DepartmentList(DepartmentView, generics.ListCreateAPIView[Department]):
    def perform_create(self, serializer: serializers.BaseSerializer[Department]) -> None:
        self.save(serializer, "department.create")


class DepartmentDetail(DepartmentView, generics.RetrieveUpdateDestroyAPIView[Department]):
    def perform_update(self, serializer: serializers.BaseSerializer[Department]) -> None:
        self.save(serializer, "department.edit")

    def perform_destroy(self, instance: Department) -> None:
        archive(caller(self.request), instance)


urlpatterns = [
    path("departments/", DepartmentList.as_view(), name="departments"),
    path("departments/<str:code>/", DepartmentDetail.as_view(), name="department"),
]
