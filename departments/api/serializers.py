from typing import Any

from rest_framework import serializers

from departments.models import Appointment, Department, Deputy, Position
from edms.accounts.models import User


def department_code(**options: Any) -> Any:
    return serializers.SlugRelatedField("code", queryset=Department.objects.active(), **options)


class RowSerializer(serializers.ModelSerializer[Any]):
    fixed: tuple[str, ...] = ()  # changing one of these would rewrite who was where

    def get_validators(self) -> list[Any]:
        return []  # the model's own checks run when it is saved

    def validate(self, attrs: dict[str, Any]) -> dict[str, Any]:
        for name in self.fixed:
            if self.instance and name in attrs and attrs[name] != getattr(self.instance, name):
                raise serializers.ValidationError({name: "This cannot be changed. End this one, and add another."})
        return attrs


class DepartmentSerializer(RowSerializer):
    parent = department_code(required=False, allow_null=True)

    class Meta:
        model = Department
        fields = ["code", "name", "parent", "competencies", "keywords"]


class PositionSerializer(RowSerializer):
    department = department_code()
    fixed = ("department",)

    class Meta:
        model = Position
        fields = ["id", "department", "title", "is_head", "competencies"]


class PeriodSerializer(RowSerializer):
    user = serializers.SlugRelatedField("username", queryset=User.objects.filter(is_active=True))
    name = serializers.CharField(source="user.get_full_name", read_only=True)


class AppointmentSerializer(PeriodSerializer):
    position = serializers.PrimaryKeyRelatedField(queryset=Position.objects.active())
    title = serializers.CharField(source="position.title", read_only=True)
    department = serializers.CharField(source="position.department.code", read_only=True)
    fixed = ("user", "position")

    class Meta:
        model = Appointment
        fields = ["id", "user", "name", "position", "title", "department", "starts_on", "ends_on"]


class DeputySerializer(PeriodSerializer):
    department = department_code()
    fixed = ("user", "department")

    class Meta:
        model = Deputy
        fields = ["id", "user", "name", "department", "starts_on", "ends_on"]
