"""The staff list in the form that the import reads: a row for each appointment, vacancy and empty department."""

import csv
from collections import Counter, defaultdict
from collections.abc import Iterator
from datetime import date
from io import BytesIO, StringIO
from typing import Any

from django.http import HttpResponse
from django.utils import timezone
from django.utils.http import content_disposition_header
from django.utils.translation import gettext as _
from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Font
from openpyxl.utils import get_column_letter

from departments.chart import Chart
from departments.models import Appointment, Position
from edms.accounts.access import require_admin
from edms.accounts.models import User
from edms.audit.models import record
from edms.staff import formulas
from edms.staff.columns import TITLES
from edms.staff.importing.tables import tidy
from edms.web.text import fold

Row = list[str | date]
WIDE = {"department", "parent", "title", "email"}


def about(person: User) -> dict[str, Any]:
    return {column: getattr(person, column) for column in TITLES if hasattr(person, column)}


def entries() -> Iterator[dict[str, Any]]:
    chart, positions, holders = Chart(), defaultdict(list), defaultdict(list)
    unplaced = {person.pk: person for person in User.objects.filter(is_active=True)}
    for position in Position.objects.active():
        positions[position.department_id].append(position)
    held = Appointment.objects.overlapping(timezone.localdate()).select_related("user")
    for appointment in held.order_by("user", "starts_on"):
        holders[appointment.position_id].append(appointment)
    labels = Counter(fold(label) for row in chart.departments.values() for label in {row.name, row.code})
    for department in chart.subtree(chart.children(None)):
        place = {"department": department.name, "code": department.code}
        if parent := chart.departments.get(department.parent_id or 0):
            place["parent"] = parent.name if labels[fold(parent.name)] == 1 else parent.code
        if not positions[department.pk]:
            yield place
        for position in positions[department.pk]:
            seat = {**place, "title": position.title, "is_head": _("yes") if position.is_head else _("no")}
            if not holders[position.pk]:
                yield seat
            for row in holders[position.pk]:
                unplaced.pop(row.user_id, None)
                yield {**seat, **about(row.user), "starts_on": row.starts_on, "ends_on": row.ends_on}
    yield from map(about, unplaced.values())


def rows() -> Iterator[Row]:
    yield [str(title) for title in TITLES.values()]
    for entry in entries():
        values = (entry.get(column) or "" for column in TITLES)
        yield [value if isinstance(value, date) else tidy(value) for value in values]


def as_csv() -> bytes:
    """As a Russian Excel opens it with a double click."""
    text = StringIO()
    csv.writer(text, delimiter=";").writerows(
        [f"{value:%d.%m.%Y}" if isinstance(value, date) else formulas.escape(value) for value in row] for row in rows()
    )
    return text.getvalue().encode("utf-8-sig")


def as_xlsx() -> bytes:
    book = Workbook(write_only=True)
    sheet = book.create_sheet(_("People"))
    sheet.freeze_panes = "A2"
    for place, column in enumerate(TITLES, 1):
        sheet.column_dimensions[get_column_letter(place)].width = 36 if column in WIDE else 20

    def cell(value: str | date, is_heading: bool) -> Any:
        made = WriteOnlyCell(sheet, value or None)
        if isinstance(value, date):
            made.number_format = "DD.MM.YYYY"
        elif value:
            made.data_type = "s"  # or =1+1 would be a formula, and #N/A an error
            if formulas.FORMULA.match(value):
                made.quotePrefix = True  # it stays text when the cell is edited
        if is_heading:
            made.font = Font(bold=True)
        return made

    for number, row in enumerate(rows()):
        sheet.append([cell(value, number == 0) for value in row])
    content = BytesIO()
    book.save(content)
    return content.getvalue()


FORMATS = {
    "csv": (as_csv, "text/csv; charset=utf-8"),
    "xlsx": (as_xlsx, "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
}


def download(actor: User, suffix: str) -> HttpResponse:
    require_admin(actor)
    write, media_type = FORMATS[suffix]
    record(actor, "staff.export", actor, format=suffix)
    disposition = content_disposition_header(True, f"staff-{timezone.localdate()}.{suffix}")
    return HttpResponse(write(), content_type=media_type, headers={"Content-Disposition": disposition})
