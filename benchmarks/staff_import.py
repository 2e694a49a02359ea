"""Importing a staff list, against openpyxl merely reading it: `python -m benchmarks.staff_import [PEOPLE]`."""

import os
import sys
import tempfile
import time
from collections.abc import Callable
from datetime import date
from io import BytesIO

import django
from openpyxl import Workbook, load_workbook

DEPARTMENTS = 300


def staff_list(people: int) -> bytes:
    book, content = Workbook(), BytesIO()
    book.active.append(["Таб. №", "ФИО", "Подразделение", "Входит в", "Должность", "Дата приёма", "E-mail"])
    for number in range(people):
        unit, title = number % DEPARTMENTS, "Начальник" if number < DEPARTMENTS else f"Инженер {number % 7}"
        place = [f"Отдел {unit}", f"Отдел {unit // 10}" if unit else "", title]
        name, email = f"Фамилия{number % 900} Имя Отчество", f"p{number}@plant.example"
        book.active.append([number + 1, name, *place, date(2020, 1, 1), email])
    book.save(content)
    return content.getvalue()


def cpu_seconds(work: Callable[[], object]) -> float:
    started = time.process_time()
    work()
    return time.process_time() - started


def measure(people: int) -> None:
    from django.core.files.base import ContentFile
    from django.core.management import call_command
    from django.db import connection

    from edms.accounts.models import User
    from edms.staff import exporting
    from edms.staff.importing.actions import apply, preview
    from edms.staff.importing.tables import read_table

    call_command("migrate", verbosity=0)
    admin, content = User.objects.create_superuser("admin"), staff_list(people)
    steps: dict[str, Callable[[], object]] = {
        "preview": lambda: preview(admin, read_table(ContentFile(content))),
        "first import": lambda: apply(admin, read_table(ContentFile(content)), "staff.xlsx"),
        "second import": lambda: apply(admin, read_table(ContentFile(content)), "staff.xlsx"),
        "export": exporting.as_xlsx,
    }
    peer = cpu_seconds(lambda: load_workbook(BytesIO(content)))
    print(f"openpyxl reads {people} rows: {peer:.2f} s of CPU")
    for name, step in steps.items():
        seconds = cpu_seconds(step)
        print(f"{name}: {seconds:.2f} s, {seconds / peer:.1f} times that")
    assert User.objects.count() == people + 1
    connection.close()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as home:
        os.environ.update(EDMS_HOME=home, DATABASE_URL="", DJANGO_SETTINGS_MODULE="edms.settings")
        django.setup()
        measure(int(sys.argv[1]) if sys.argv[1:] else 5000)
