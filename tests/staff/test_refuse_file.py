import random
import zipfile
from io import BytesIO

import pytest
from django.db import transaction

from departments.models import Appointment
from tests.staff.lists import PLANT, as_csv, as_xlsx, cells, everything

BOOK, SHEET = as_xlsx(cells(PLANT)), "xl/worksheets/sheet1.xml"


def repacked(part, change):
    content = BytesIO()
    with (
        zipfile.ZipFile(BytesIO(BOOK)) as old,
        zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as new,
    ):
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name == part else old.read(name))
    return content.getvalue()


def with_entity(xml):
    return b'<!DOCTYPE worksheet [<!ENTITY word "x">]>' + xml[xml.index(b"<worksheet") :]


@pytest.mark.parametrize(
    ("make", "code", "words"),
    [
        (lambda: b"", "empty", "пуст"),
        (lambda: PLANT.splitlines()[0], "empty", "нет ни одной строки"),
        (lambda: "Привет;мир\n1;2", "no_header", "названиями столбцов"),
        (lambda: "ФИО;Сотрудник;Отдел\n1;2;3", "same_columns", "«ФИО» и «Сотрудник»"),
        (lambda: b"\xd0\xcf\x11\xe0" + bytes(600), "unknown_format", "XLS"),
        (lambda: b"%PDF-1.7", "unknown_format", "не XLSX"),
        (lambda: BOOK[:-300], "damaged", "обрезан"),
        (lambda: PLANT.replace("Токарь", '"Токарь'), "damaged", "В строке 3 кавычка"),
        (lambda: PLANT.replace(";", ",").replace("Сварщик", '"Сварщик'), "damaged", "В строке 5 кавычка"),
        (lambda: repacked(SHEET, with_entity), "damaged", "сущности XML"),
        (lambda: repacked(SHEET, lambda xml: xml + b" " * 101 * 2**20), "too_large", "после распаковки"),
    ],
)
def test_a_refusal_names_its_cause(send, make, code, words):
    answer = send(make())
    assert answer["code"] == code and words in answer["detail"]


def altered(content, chance):
    content = bytearray(content)
    for _ in range(chance.randint(1, 3)):
        at, length = chance.randrange(len(content) + 1), chance.randint(1, 12)
        noise = chance.choice([b"", chance.randbytes(length), bytes(chance.choices(b'0189;"\n\0.<', k=length))])
        content[at : len(content) if chance.random() < 0.15 else at + length] = noise
    return bytes(content)


def shuffled(chance):
    """Cells from other rows, so that the file reads and its meaning is what is odd."""
    header, *rows = cells(PLANT + "010;Ершов Павел Игоревич;Отдел кадров;;Токарь;нет;01.01.2099;\n")
    ends = ["", "", "", "01.01.2023", "01.01.2100"]
    mixed = [
        [*chance.choice(rows)[:2], *(chance.choice(rows)[n] for n in range(2, 7)), chance.choice(ends)]
        for _ in rows[:3]
    ]
    return as_csv([[*header[:7], "Дата увольнения"], *mixed])


ALTERATIONS = {
    "utf-8": lambda chance: altered(PLANT.encode(), chance),
    "windows-1251": lambda chance: altered(PLANT.encode("cp1251"), chance),
    "zip": lambda chance: altered(BOOK, chance),
    "xml": lambda chance: repacked(chance.choice([SHEET, "xl/workbook.xml"]), lambda xml: altered(xml, chance)),
    "cells": shuffled,
}


@pytest.mark.parametrize("kind", ALTERATIONS)
def test_an_altered_file_is_imported_soundly_or_refused_whole(send, kind):
    send(PLANT)
    before = everything()
    for seed in range(30):
        content = ALTERATIONS[kind](random.Random(seed))
        with transaction.atomic():
            answer = send(content)
            if "code" in answer:
                assert answer["detail"] and everything() == before, seed
            else:
                assert send(content).get("changes") == [], seed
                for held in Appointment.objects.exclude(user__personnel_number=""):
                    held.clean()
            transaction.set_rollback(True)
