from datetime import date

import pytest
import time_machine
from rest_framework.authtoken.models import Token

from departments.chart import Chart
from departments.models import Department, Deputy
from edms.accounts.models import User
from tests.staff.lists import PLANT, PLANT_PEOPLE, numbered_people

LEAVING = "ФИО;Дата увольнения\n"


@pytest.fixture
def again(send):
    """Imports over PLANT. Whatever a file did, the same file must then do nothing."""

    def send_twice(content, **options):
        counts = send(content, **options)["counts"]
        assert send(content, **options)["changes"] == []
        return counts

    with time_machine.travel("2040-06-10 12:00+00:00"):
        send(PLANT)
        yield send_twice


def career(number):
    held = User.objects.get(personnel_number=number).appointments.filter(archived_at=None).order_by("starts_on")
    return [(row.position.title, str(row.starts_on), str(row.ends_on or "")) for row in held]


def test_a_new_surname_keeps_the_person(again):
    assert again(PLANT.replace("Семёнова", "Орлова")) == {"people_changed": 1}
    assert User.objects.get(username="semenova").last_name == "Орлова"


def test_lost_zeros_initials_capitals_and_empty_cells_change_nothing(again):
    assert again("Таб. номер;ФИО;Отдел;Должность;Почта\n7;СЕМЕНОВА А.П.;цех № 1;начальник  цеха;") == {}


@pytest.mark.parametrize(
    ("written", "last", "first"),
    [
        ("01.02.2021", "2040-06-09", "2040-06-10"),
        ("01.05.2040", "2040-04-30", "2040-05-01"),
        ("01.07.2040", "2040-06-30", "2040-07-01"),
    ],
)
def test_a_transfer_ends_the_old_appointment(again, written, last, first):
    again(PLANT.replace("Токарь;;01.02.2021", f"Наладчик;;{written}"))
    assert career("008") == [("Токарь", "2021-02-01", last), ("Наладчик", first, "")]


def test_a_second_position_with_its_own_number_and_the_same_login(again):
    again(
        "Табельный номер;ФИО;Логин;Отдел;Должность\n"
        "108;Щукин Илья Олегович;shchukin.io;Цех № 1;Сторож\n008;Щукин Илья Олегович;shchukin.io;Цех № 1;Токарь"
    )
    assert career("008") == [("Токарь", "2021-02-01", ""), ("Сторож", "2040-06-10", "")]


@pytest.mark.parametrize("title", ["Начальник цеха", "Директор цеха"])
def test_a_new_head_replaces_the_old(again, title):
    again(f"ФИО;Отдел;Должность;Руководитель;Принят\nЩукин Илья Олегович;Цех № 1;{title};да;01.02.2021")
    assert Chart().heads[Department.objects.get(name="Цех № 1").pk].last_name == "Щукин"
    assert career("008")[-1] == (title, "2040-06-10", "")


def test_a_leaver_loses_access_and_stays_in_the_record(again, org):
    Token.objects.create(user=org["hr_deputy"])
    counts = again(LEAVING + "Ершов Павел Игоревич;31.05.2040\nДавно Уволенный;01.01.2001")
    assert counts == {"people_left": 1, "appointments_ended": 1, "deputies_ended": 1}
    leaver = User.objects.get(username="hr_deputy", is_active=False)
    assert leaver.appointments.get().ends_on == date(2040, 5, 31)
    assert not Token.objects.filter(user=leaver).exists() and not Deputy.objects.filter(archived_at=None).exists()


def test_the_absent_leave_only_when_the_list_is_complete_and_return_without_rights(again, org):
    assert again(PLANT, complete=True)["people_left"] == len(org) - 1
    assert User.objects.get(username="admin").is_active and numbered_people() == PLANT_PEOPLE
    again("Логин;Отдел;Должность\ndirector;Дирекция;Генеральный директор")
    director = User.objects.get(username="director")
    assert director.is_active and not director.is_director and director.appointments.current().count() == 1


def test_an_admin_cannot_import_their_own_leaving(send):
    assert "Это вы" in send(LEAVING + "Фролова Елена Юрьевна;01.01.2020")["problems"][0]["message"]


def test_a_code_renames_and_moves_a_department(again):
    assert again("Код подразделения;Подразделение;Входит в\nhr;Служба персонала;legal") == {"departments_changed": 1}
    hr = Department.objects.get(code="hr")
    assert (hr.name, hr.parent.code) == ("Служба персонала", "legal") and hr.competencies


def test_a_coming_leaving_date_ends_the_appointment_on_that_day(again):
    assert again(LEAVING + "Щукин Илья Олегович;30.06.2040") == {"appointments_ended": 1}
    assert career("008") == [("Токарь", "2021-02-01", "2040-06-30")]
