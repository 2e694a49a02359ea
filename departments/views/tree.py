from collections import Counter
from typing import Any

from django.db.models import Prefetch
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, render
from django.urls import path
from django.utils import timezone

from departments.chart import Chart
from departments.models import Appointment, Department, Deputy
from edms.accounts.access import SignedInRequest


def tree(request: SignedInRequest) -> HttpResponse:
    chart = Chart()
    pairs = Appointment.objects.current().values_list("position__department", "user").distinct()
    sizes = Counter(department_id for department_id, _ in pairs)

    def branches(parent: Department | None) -> list[dict[str, Any]]:
        return [
            {"department": row, "head": chart.heads.get(row.pk), "size": sizes[row.pk], "children": branches(row)}
            for row in chart.children(parent)
        ]

    return render(request, "departments/tree.html", {"branches": branches(None)})


def detail(request: SignedInRequest, pk: int) -> HttpResponse:
    department = get_object_or_404(Department.objects.active(), pk=pk)
    today = timezone.localdate()
    holders = Prefetch("appointments", Appointment.objects.overlapping(today).select_related("user"), "holders")
    context = {
        "department": department,
        "positions": department.positions.active().prefetch_related(holders),
        "deputies": Deputy.objects.overlapping(today).filter(department=department).select_related("user"),
        "children": department.children.active(),
    }
    return render(request, "departments/detail.html", context)


urlpatterns = [
    path("departments/", tree, name="departments"),
    path("departments/<int:pk>/", detail, name="department"),
]
