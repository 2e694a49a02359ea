import random
from datetime import date
from io import BytesIO

import pytest
from PIL import Image

from edms.audit.models import Event
from edms.demo.samples import LEAVE
from edms.demo.scans import scan_file
from edms.documents import details, editing
from edms.documents.details.dates import find_number_and_date, find_validity
from edms.documents.details.heading import find_heading

ORDER = """ООО «Ромашка»

П Р И К А З

«05» марта 2024 г. № 12-ОД

О порядке выдачи

ключей

В соответствии с приказом от 01.02.2020 № 3 приказываю:

1. Настоящий приказ вступает в силу с 1 апреля 2024 г. и действует до 31.12.2030."""
FIELDS = ("title", "kind", "number", "issued_on", "valid_from", "valid_until")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (ORDER, ("Приказ", "О порядке выдачи ключей", "12-ОД", date(2024, 3, 5))),
        ("Приказ № 4 от 01.02.2023 об отпусках\n1. Текст", ("Приказ", "Об отпусках", "4", date(2023, 2, 1))),
        ("ПРНКАЗ\n31.02.2023 № 4\nОБ ОХРАНЕ ТРУДА", ("Приказ", "Об охране труда", "4", None)),
        ("НАКАЗ\n3 січня 2022 № 1\nПро відпустки", ("Наказ", "Про відпустки", "1", date(2022, 1, 3))),
        (
            "УТВЕРЖДАЮ директор школы № 5\nПриказ № 8 от 09.01.2021\nПОЛОЖЕНИЕ\nО РАБОТЕ МФЦ В ГОРОДЕ ТУЛЕ\n"
            "1. Общие положения\nВ городе Туле закон от 29.12.2012 № 273 исполняет МФЦ.",
            ("Положение", "Положение о работе МФЦ в городе Туле", "8", date(2021, 1, 9)),
        ),
        (
            "Коллективный договор\nООО «Луч»\n1. Стороны",
            ("Коллективный договор", "Коллективный договор ООО «Луч»", "", None),
        ),
        ("Просто заметка про план от 01.02.2020 № 3.\nВторая строка.", ("", "", "", None)),
        (
            "Утверждено приказом директора школы № 5 от 01.09.2020 № 38\nПравила приёма",
            ("Правила", "Правила приёма", "38", date(2020, 9, 1)),
        ),
        ("", ("", "", "", None)),
    ],
)
def test_the_heading_gives_kind_title_number_and_date(text, expected):
    heading = find_heading(text)
    assert (heading.kind, heading.title, *find_number_and_date(heading)) == expected


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (ORDER, (date(2024, 4, 1), date(2030, 12, 31))),
        ("Договор вступает в силу с момента подписания и действует три года.", (date(2024, 2, 29), date(2027, 2, 28))),
        ("Срок действия: с 01.01.2025 по 31.12.2025", (date(2025, 1, 1), date(2025, 12, 31))),
        ("Пропуск работника действует до 01.06.2025.", (None, None)),
    ],
)
def test_the_period_of_validity(text, expected):
    assert find_validity(text, date(2024, 2, 29)) == expected


def test_any_jumble_of_a_heading_gives_details_that_fit_their_fields():
    pieces = [*ORDER.split(), "\n", "\n\n", "\t", "ПОЛОЖЕНИЕ", "Приказ", "о", "«", "»", '"', "УТВЕРЖДАЮ", "99.99.2020"]
    chance = random.Random(0)
    for _ in range(500):
        text = " ".join(chance.choices(pieces, k=chance.randint(1, 120)))
        heading = find_heading(text)
        start, end = find_validity(text, find_number_and_date(heading)[1])
        assert len(heading.title) <= 201
        assert not (start and end) or start <= end


def test_details_are_proposed_and_a_persons_edits_outlive_a_new_reading(org, upload, api):
    version = upload(ORDER, "scan001.txt")
    address = f"/api/v1/documents/{version.document_id}/"
    proposed = [api("director").get(address).json()[name] for name in FIELDS]
    assert proposed == ["О порядке выдачи ключей", "Приказ", "12-ОД", "2024-03-05", "2024-04-01", "2030-12-31"]
    api("director").patch(address, {"title": "Ключи", "number": "13", "valid_until": None})
    details.propose(version)
    kept = api("director").get(address).json()
    assert [kept[name] for name in FIELDS] == ["Ключи", "Приказ", "13", "2024-03-05", "2024-04-01", None]
    logged = Event.objects.get(action="document.edit").details
    assert (logged["before"]["number"], logged["changes"]["number"]) == ("12-ОД", "13")


def test_bad_edits_are_refused_with_their_cause(upload, api, web):
    version = upload(ORDER)
    for edit, code in (({"title": " "}, "required"), ({"valid_until": "2020-01-01"}, "period")):
        assert api("director").patch(f"/api/v1/documents/{version.document_id}/", edit).json()["code"] == code
    typed = {"title": "Моё название", "valid_from": "2025-01-02", "valid_until": "2025-01-01"}
    page = web("director").post(f"/documents/{version.document_id}/edit/", typed).text
    assert "не может закончиться" in page
    assert "Моё название" in page


def test_a_new_version_offers_its_details_and_changes_none_unseen(org, sent, add_version, web):
    editing.edit(org["director"], sent.document, {"number": "1"})
    add_version(sent, ORDER)
    sent.document.refresh_from_db()
    assert sent.document.number == "1"
    assert 'name="number" value="12-ОД"' in web("director").get(sent.document.get_absolute_url()).text


def test_a_scans_number_and_date_are_shown_with_their_crops_to_confirm(upload, api, web):
    version, pages = upload(scan_file(LEAVE), "scan.pdf"), web("director")
    found = api("director").get(f"/api/v1/documents/{version.document_id}/").json()["findings"]
    assert [found[name] for name in ("number", "issued_on", "seal", "signature")] == ["42", "2026-09-14", True, True]
    for field in ("number", "date"):
        address = f"{version.get_absolute_url()}crops/{field}.jpg"
        assert address in pages.get(version.get_absolute_url()).text
        assert Image.open(BytesIO(pages.get(address).getvalue())).height < 150
    pages.post(f"/documents/{version.document_id}/edit/", {"title": LEAVE.title, "number": "42/1"})
    page = pages.get(version.get_absolute_url()).text
    assert "№ 42/1" in page
    assert "Проверьте реквизиты" not in page
