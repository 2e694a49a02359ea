from io import BytesIO

import pytest
from openpyxl import load_workbook

from departments.models import Appointment, Department, Deputy, Position
from edms.accounts.models import User
from tests.staff.lists import PLANT, numbered_people

AWKWARD = ["=1+1", "'=1+1", "+7 (495)", "-минус", "@дом", "#N/A", 'ООО "А; Б", цех', "007"]


@pytest.fixture
def awkward(org, send):
    send(PLANT)
    for number, text in enumerate(AWKWARD):
        department = Department.objects.create(name=text, code=f"d{number}", parent=Department.objects.latest("pk"))
        person = User.objects.create(username=f"@{number}", last_name=text, personnel_number=f"={number}")
        Appointment.objects.create(user=person, position=Position.objects.create(department=department, title=text))
    Department.objects.create(name="Отдел кадров", code="empty", parent=Department.objects.get(code="hr"))
    User.objects.create(username="nameless")


def test_a_formula_stays_text(awkward, api):
    sheet = load_workbook(BytesIO(api("admin").get("/api/v1/staff/export.xlsx").content)).active
    kinds = {cell.value: cell.data_type for row in sheet for cell in row}
    assert [kinds[text] for text in AWKWARD] == ["s"] * len(AWKWARD)
    text = api("admin").get("/api/v1/staff/export.csv").content.decode()
    assert text.startswith("\ufeffТабельный номер;Фамилия;") and "\n'=0;'=1+1;" in text
    assert not any(f"{before}{sign}" in text for before in ';\n"' for sign in "=+-@")


@pytest.mark.parametrize(("suffix", "language"), [("csv", "ru"), ("xlsx", "ru"), ("csv", "en")])
def test_an_export_changes_nothing_here_and_rebuilds_the_staff_elsewhere(awkward, web, send, suffix, language):
    User.objects.filter(username="admin").update(language=language)
    exported, people = web("admin").get(f"/people/export.{suffix}").content, numbered_people()
    assert send(exported, complete=True)["changes"] == []
    tree = set(Department.objects.values_list("code", "name", "parent__code"))
    for model in (Deputy, Appointment, Position):
        model.objects.all().delete()
    Department.objects.update(parent=None)
    Department.objects.all().delete()
    User.objects.filter(username__startswith="@").delete()
    assert send(exported)["applied"]
    assert numbered_people() == people
    assert set(Department.objects.values_list("code", "name", "parent__code")) == tree
