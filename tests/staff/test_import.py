from datetime import date, datetime

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

from departments.models import Department, Position
from edms.accounts.models import User
from edms.audit.models import Event
from edms.staff.importing.dates import parse_date
from edms.staff.models import Draft
from tests.staff.lists import PLANT, PLANT_PEOPLE, as_csv, as_xlsx, cells, everything, numbered_people

TITLED = "ООО «Завод», список работников\nна 01.12.2025\n\n" + PLANT.replace("\n008", "\n;;;;;;;\n\n008") + "Итого: 3\n"
TYPED = cells(PLANT)
TYPED[1][6], TYPED[1][5], TYPED[2][6] = datetime(2019, 3, 15), True, 44228
TYPED[3].append("a remark under no heading")
SPELLINGS = {
    "windows-1251": TITLED.replace("\n", "\r\n").encode("cp1251"),
    "utf-16 with tabs": PLANT.replace(";", "\t").encode("utf-16"),
    "quoted commas": as_csv(cells(PLANT), quoting=1).encode("utf-8-sig"),
    "padded": PLANT.replace(";", " ;\xa0").replace("ё", "е\u0308"),
    "numbered columns": PLANT.replace("\n007", "\n1;2;3;4;5;6;7;8\n007"),
    "merged cells": PLANT.replace("Олегович;Цех № 1;Дирекция", "Олегович;;"),
    "american dates": PLANT.replace("15.03.2019", "3/15/2019").replace("01.02.2021", "2/1/2021"),
    "xlsx after a cover sheet": as_xlsx([["Обложка"]], cells(TITLED)),
    "xlsx with typed cells": as_xlsx(TYPED),
}


@pytest.mark.parametrize("spelling", SPELLINGS)
def test_a_list_reads_the_same_however_it_was_saved(send, spelling):
    counts = send(SPELLINGS[spelling])["counts"]
    assert counts == {"people_added": 3, "departments_added": 2, "positions_added": 4, "appointments_added": 3}
    assert numbered_people() == PLANT_PEOPLE
    assert Department.objects.get(name="Участок «А»").parent.parent.code == "management"
    assert send(PLANT)["counts"] == {}


@pytest.mark.parametrize(
    "text",
    [
        "05.03.2021",
        "5.3.21",
        "2021-03-05",
        "2021-03-05T10:00:00Z",
        "05/03/2021",
        "05-03-2021",
        "5 марта 2021 г.",
        "«05» марта 2021 года",
        "5 березня 2021 р.",
        "05.мар.21",
        "March 5th, 2021",
        "5-Mar-21",
        "05.03.2021 0:00:00",
        "05.03.2021г",
        "20210305",
        "44260",
    ],
)
def test_a_date_in_a_common_spelling(text):
    assert parse_date(text) == date(2021, 3, 5)


@pytest.mark.parametrize("text", ["31.02.2021", "март 2021", "5.3.202", "5.3.0021", "вчера", "1.2.3.4", "²².03.2021"])
def test_what_is_not_a_date(text):
    with pytest.raises(ValueError):
        parse_date(text)


def test_people_listed_under_headings_with_no_column_for_heads(send):
    notes = send(
        "Сотрудник;Табельный номер;Должность;Руководитель;Дата приема\nСклад;;;;\n"
        "Котов Иван Ильич;1;Заведующий складом;Воронцов А. М.;01/02/2020\n"
        "Котова Яна;2;Заместитель заведующего;Котов И. И.;01/02/2020\n"
    )["notes"]
    assert numbered_people() == [
        ("1", "Котов Иван Ильич", "Склад", "Заведующий складом", True, "2020-02-01"),
        ("2", "Котова Яна", "Склад", "Заместитель заведующего", False, "2020-02-01"),
    ]
    assert {"message": "Руководитель определён по названию должности.", "rows": [3]} in notes
    assert {"message": "Даты с косой чертой прочитаны так: сначала день.", "rows": [3, 4]} in notes
    assert User.objects.get(personnel_number="1").username == "kotov.ii"


def test_namesakes_stay_apart(send):
    content = (
        "Табельный номер;ФИО;Отдел;Входит в;Должность\n"
        "1;Иванов Иван Иванович;Склад;Филиал А;Грузчик\n2;Иванов Иван Иванович;Склад;Филиал Б;Грузчик\n"
    )
    send(content)
    assert [person.username for person in User.objects.filter(last_name="Иванов")] == ["ivanov.ii", "ivanov.ii2"]
    assert [row.parent.name for row in Department.objects.filter(name="Склад")] == ["Филиал А", "Филиал Б"]
    assert send(content)["counts"] == {}
    problems = send("ФИО;Отдел;Должность\nИванов Иван Иванович;Склад;Грузчик")["problems"]
    assert [problem["message"][-12:] for problem in problems] == ["Укажите код.", "р или логин."]


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("010;Новиков Лев;Цех № 1;;Токарь;;31.02.2020;", "«31.02.2020» — не дата"),
        ("010;Новиков Лев;Цех № 1;;Токарь;;;лев@", "не адрес"),
        ("010;Новиков Лев;Цех № 1;;Токарь;иногда;;", "«да» или «нет»"),
        ("010;Новиков Лев;Цех № 1;;;;;", "не указана должность"),
        ("010;;Цех № 1;;Токарь;;;", "нужно ФИО"),
        ("008;Новиков Лев;Цех № 1;;Токарь;;;", "принадлежит другому сотруднику: Щукин"),
        ("008;Щукин Илья Олегович;Цех № 1;;Токарь;;;", "В строках 3 и 6"),
        ("010;Новиков Лев;Цех № 1;;Начальник цеха;да;;", "уже указан в строке 2"),
        ("010;Новиков Лев;Цех № 1;;Бригадир;да;;", "уже указан в строке 2"),
        (";;Дирекция;Участок «А»;;;;", "не может входить в само себя"),
        ("010;Новиков;Лев;Цех № 1;;Токарь;;;a@plant.example", "лишний разделитель"),
        (f"010;Новиков Лев;Цех № 1;;{'о' * 256};;;", "длиннее 255"),
    ],
)
def test_a_bad_row_is_named_and_nothing_changes(send, row, cause):
    before = everything()
    problems = send(PLANT + row)["problems"]
    assert any(cause in problem["message"] and problem["row"] in (6, 3) for problem in problems), problems
    assert everything() == before


def test_every_bad_row_is_named_as_a_spreadsheet_numbers_it(send):
    spoiled = TITLED.replace("15.03.2019", "весной").replace("20.11.2022", "осенью")
    for content in (spoiled, as_xlsx(cells(spoiled))):
        assert [problem["row"] for problem in send(content)["problems"]] == [5, 9]


def test_a_failure_while_writing_leaves_nothing(send, monkeypatch):
    before = everything()
    monkeypatch.setattr("edms.staff.importing.actions.record", lambda *args, **details: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        send(PLANT)
    assert everything() == before


def test_the_page_previews_and_applies_only_what_it_showed(web):
    admin, before = web("admin"), everything()
    preview = admin.post("/people/import/", {"file": SimpleUploadedFile("штат.csv", PLANT.encode())}, follow=True)
    assert "Семёнова Анна Петровна" in preview.text
    assert everything()[1:] == before[1:] and not numbered_people()
    Position.objects.create(department=Department.objects.create(name="Цех № 1", code="1"), title="Токарь")
    stale = admin.post("/people/import/preview/", {"apply": preview.context["plan"].fingerprint()}, follow=True)
    assert "данные на сайте изменились" in stale.text and not numbered_people()
    admin.post("/people/import/preview/", {"apply": stale.context["plan"].fingerprint()})
    assert numbered_people() == PLANT_PEOPLE
    assert Event.objects.filter(action="user.create", details__file="штат.csv").count() == 3
    assert not Draft.objects.exists()


def test_many_people_take_few_queries(send, django_assert_max_num_queries):
    rows = "".join(f"{n};Фамилия{n} Имя;Цех {n % 5};Токарь\n" for n in range(1, 501))
    for expected in (500, None):
        with django_assert_max_num_queries(60):
            assert send("Табельный;ФИО;Отдел;Должность\n" + rows)["counts"].get("people_added") == expected
