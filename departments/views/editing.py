"""One form page for each kind of row. `parent` is the id of what a new row belongs to."""

from typing import Any

from django.contrib import messages
from django.forms import ModelForm
from django.http import HttpResponse
from django.shortcuts import get_object_or_404, redirect
from django.urls import path, reverse
from django.utils.translation import gettext as _

from departments.editing import archive, save
from departments.forms import AppointmentForm, DepartmentForm, DeputyForm, PositionForm
from departments.models import Appointment, Department, Deputy, Position
from edms.accounts.access import SignedInRequest, require_manager
from edms.web.pages import form_page, showing_refusal, submitted


def edit(
    request: SignedInRequest, form_class: type[ModelForm[Any]], row: Any, title: str, within: Department | None
) -> HttpResponse:
    require_manager(request.user)
    back = within.get_absolute_url() if within else reverse("departments")
    if row.pk and "archive" in request.POST:
        with showing_refusal(request):
            archive(request.user, row)
            messages.success(request, _("Moved to the archive."))
            return redirect("departments" if row == within else back)
        return redirect(back)
    form = form_class(submitted(request), instance=row)
    context = {"title": title, "back": back, "back_label": str(within or _("Departments")), "archivable": bool(row.pk)}
    return form_page(request, form, lambda: save(request.user, row), **context)  # type: ignore[arg-type]


def active(model: Any, pk: int | None) -> Any:
    return get_object_or_404(model, pk=pk, archived_at=None)


def department(request: SignedInRequest, pk: int | None = None, parent: int | None = None) -> HttpResponse:
    if pk:
        row = active(Department, pk)
        return edit(request, DepartmentForm, row, row.name, row)
    above = active(Department, parent) if parent else None
    return edit(request, DepartmentForm, Department(parent=above), _("New department"), above)


def position(request: SignedInRequest, pk: int | None = None, parent: int | None = None) -> HttpResponse:
    row = active(Position, pk) if pk else Position(department=active(Department, parent))
    return edit(request, PositionForm, row, row.title or _("New position"), row.department)


def appointment(request: SignedInRequest, pk: int | None = None, parent: int | None = None) -> HttpResponse:
    row = active(Appointment, pk) if pk else Appointment(position=active(Position, parent))
    title = str(row) if pk else _("Appointment: %(position)s") % {"position": row.position}
    return edit(request, AppointmentForm, row, title, row.position.department)


def deputy(request: SignedInRequest, pk: int | None = None, parent: int | None = None) -> HttpResponse:
    row = active(Deputy, pk) if pk else Deputy(department=active(Department, parent))
    return edit(request, DeputyForm, row, str(row.user) if pk else _("New deputy"), row.department)


urlpatterns = [
    path("departments/new/", department, name="add_department"),
    path("departments/<int:parent>/new/", department, name="add_department"),
    path("departments/<int:pk>/edit/", department, name="edit_department"),
    path("departments/<int:parent>/positions/new/", position, name="add_position"),
    path("departments/positions/<int:pk>/", position, name="edit_position"),
    path("departments/positions/<int:parent>/appoint/", appointment, name="add_appointment"),
    path("departments/appointments/<int:pk>/", appointment, name="edit_appointment"),
    path("departments/<int:parent>/deputies/new/", deputy, name="add_deputy"),
    path("departments/deputies/<int:pk>/", deputy, name="edit_deputy"),
]
