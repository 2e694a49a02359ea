"""Staff lists for tests, and ways to look at what they did."""

import csv
from io import BytesIO, StringIO

from openpyxl import Workbook

from departments.models import Appointment, Department, Deputy, Position
from edms.accounts.models import User
from edms.audit.models import Event

PLANT = """\
Таб. №;Ф.И.О.;Структурное подразделение;Вышестоящее подразделение;Должность (профессия);Руководитель;Дата приёма;E-mail
007;Семёнова Анна Петровна;Цех № 1;Дирекция;Начальник цеха;да;15.03.2019;semenova@plant.example
008;Щукин Илья Олегович;Цех № 1;Дирекция;Токарь;;01.02.2021;
009;Мамедов Эльдар Али оглы;Участок «А»;Цех № 1;Мастер;да;20.11.2022;
;вакансия;Участок «А»;Цех № 1;Сварщик;;;
"""
PLANT_PEOPLE = [
    ("007", "Семёнова Анна Петровна", "Цех № 1", "Начальник цеха", True, "2019-03-15"),
    ("008", "Щукин Илья Олегович", "Цех № 1", "Токарь", False, "2021-02-01"),
    ("009", "Мамедов Эльдар Али оглы", "Участок «А»", "Мастер", True, "2022-11-20"),
]


def cells(text):
    return [line.split(";") for line in text.splitlines()]


def as_csv(rows, **dialect):
    text = StringIO()
    csv.writer(text, **dialect).writerows(rows)
    return text.getvalue()


def as_xlsx(*sheets):
    book, content = Workbook(write_only=True), BytesIO()
    for rows in sheets:
        sheet = book.create_sheet()
        for row in rows:
            sheet.append(row)
    book.save(content)
    return content.getvalue()


def numbered_people():
    held = Appointment.objects.current().exclude(user__personnel_number="").order_by("user__personnel_number", "pk")
    return [
        (row.user.personnel_number, str(row.user), str(seat.department), seat.title, seat.is_head, str(row.starts_on))
        for row in held
        for seat in [row.position]
    ]


def everything():
    return [
        list(model.objects.order_by("pk").values())
        for model in (User, Department, Position, Appointment, Deputy, Event)
    ]
