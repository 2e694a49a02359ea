import pytest

from departments.chart import Chart
from departments.models import Appointment, Department, Position


@pytest.fixture
def hr(org):
    return Department.objects.get(code="hr")


def test_a_department_gets_a_head(org, web):
    director = web("director")
    director.post("/departments/new/", {"name": "Филиал", "code": "branch"})
    branch = Department.objects.get(code="branch", parent=None)
    director.post(f"/departments/{branch.pk}/positions/new/", {"title": "Директор филиала", "is_head": "on"})
    appoint = f"/departments/positions/{branch.positions.get().pk}/appoint/"
    director.post(appoint, {"user": org["hr_clerk"].pk, "starts_on": "2020-01-01"})
    assert Chart().heads[branch.pk] == org["hr_clerk"]
    assert "уже занимает" in director.post(appoint, {"user": org["it_clerk"].pk, "starts_on": "2021-01-01"}).text
    assert "Кузнецова" in director.get(branch.get_absolute_url()).text


def test_staff_may_look_but_not_edit(hr, web, api):
    assert "Отдел кадров" in web("hr_head").get("/departments/").text
    assert web("hr_head").post(f"/departments/{hr.pk}/edit/", {"name": "x", "code": "x"}).status_code == 403
    assert api("hr_head").patch("/api/v1/departments/hr/", {"name": "x"}).status_code == 403


def test_the_tree_cannot_loop(hr, web, api):
    form = {"name": "x", "code": "management", "parent": hr.pk}
    assert "не может входить" in web("admin").post(f"/departments/{hr.parent_id}/edit/", form).text
    assert api("admin").patch("/api/v1/departments/management/", {"parent": "hr"}).status_code == 400
    assert Department.objects.get(code="management").parent is None


def test_there_is_one_heads_position(hr, web):
    response = web("admin").post(f"/departments/{hr.pk}/positions/new/", {"title": "Второй", "is_head": "on"})
    assert "уже есть должность руководителя" in response.text


@pytest.mark.parametrize(
    ("first", "last", "deputies"),
    [("2030-01-01", "", 1), ("2030-01-01", "2030-01-10", 2), ("2030-01-10", "2030-01-01", 1), ("", "2030-01-01", 1)],
)
def test_one_deputy_is_permanent_and_the_others_have_dates(org, hr, web, first, last, deputies):
    form = {"user": org["hr_clerk"].pk, "starts_on": first, "ends_on": last}
    web("admin").post(f"/departments/{hr.pk}/deputies/new/", form)
    assert hr.deputies.count() == deputies


def test_only_what_is_empty_is_archived_and_nothing_is_deleted(web):
    admin, held = web("admin"), Appointment.objects.get(user__username="hr_clerk")
    position = f"/departments/positions/{held.position_id}/"
    assert "Должность занята" in admin.post(position, {"archive": ""}, follow=True).text
    admin.post(f"/departments/appointments/{held.pk}/", {"archive": ""})
    admin.post(position, {"archive": ""})
    assert Position.objects.get(pk=held.position_id).archived_at
