import random

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from edms.documents import editing
from edms.documents.models import SearchText

TEXT = """Работники сдают авансовые отчёты в бухгалтерию. Люди из стали. Йод и мой ключ. Форма Т-2, дело 0504510.
Ответственная: Жумабекова. Працівники отримують відпустки. Employees are travelling."""


def test_any_form_case_and_yo_find_it(upload, found):
    upload(TEXT, "Памятка.txt")
    for query in (
        *("работник", "РАБОТНИКАМИ", "авансовый отчет", "ОТЧЁТ", "человек", "сталь", "стать", "йода", "т-2", "0504510"),
        *(
            "Жумабековой",
            "бухгал",
            "відпустка працівника",
            "employee travel",
            "памятки",
            "oтчет",
            " отчёт,  работник! ",
        ),
    ):
        assert found(query) == ["Памятка"], query
    for query in ("пожар", "отчёт пожар", "работа", "0504", "-", "\0"):
        assert found(query) == [], query


def test_every_string_is_a_valid_query(upload, found, web):
    upload(TEXT, "Памятка.txt")
    for query in ('"отчёт', "отчёт*", "-отчёт", "^отчёт", "+отчёт", "(отчёт", "отчёт:*", "'отчёт' & !", "отчёт\0\\"):
        assert found(query) == ["Памятка"], query
    for query in ("отчёт OR пожар", "отчёт | пожар", "NOT пожар", "NEAR(отчёт)", "terms:отчёт", "%", "_", "я" * 9000):
        assert found(query) == [], query
    pieces = [*"\"'*^+-:&|!()<>{}\\%_ \0\n\u0301\u00ad’İßǅ½²ﷺ🙂", "AND", "отчёт", "м'ясо", "a", "1"]
    chance, pages = random.Random(0), web("director")
    for _ in range(60):
        query = "".join(chance.choices(pieces, k=chance.randint(1, 8)))
        assert pages.get("/documents/", {"q": query}).status_code == 200, query


def test_only_what_the_user_may_see_is_found(sent, found, add_version):
    add_version(sent, "Секретный черновик.")
    assert len(found("отпуск", "hr_head")) == len(found("черновик")) == 1
    assert found("отпуск", "it_clerk") == found("черновик", "hr_head") == []


def test_the_title_comes_first_and_then_frequent_words(upload, found):
    upload("Сроки и правила.", "Отпуска.txt")
    upload("Отпуск, отпуска, отпуску, отпуском.", "Часто.txt")
    upload("Один отпуск.", "Редко.txt")
    assert found("отпуск") == ["Отпуска", "Часто", "Редко"]


def test_passages_mark_the_words_and_stay_text(upload, api, web):
    version = upload("Вводные слова. " * 30 + "Сдать <b>отчёты</b> до пятницы. " + "Конец. " * 40)
    (passage,) = api("director").get("/api/v1/documents/", {"q": "отчет"}).json()["results"][0]["passages"]
    assert [passage["text"][start:end] for start, end in passage["matches"]] == ["отчёты"]
    assert len(passage["text"]) < 220
    for address in ("/documents/", version.document.get_absolute_url()):
        page = web("director").get(address, {"q": "отчет"}).text
        assert '&lt;b&gt;<mark class="hit">отчёты</mark>&lt;/b&gt;' in page


def test_the_index_follows_edits(org, upload, found):
    version = upload("Ключи хранятся у вахтёра.")
    editing.edit(org["director"], version.document, {"title": "Пропуска", "number": "77"})
    editing.edit(org["director"], version.document, {"title": "Охрана"})
    assert (found("охраны ключ 77"), found("пропуск")) == (["Охрана"], [])
    SearchText.objects.all().delete()
    assert found("ключ") == []


def test_filters(org, sent, upload, found, api):
    upload("ИНСТРУКЦИЯ о ключах\n\nот 05.03.2020\n\nНастоящая инструкция действует до 31.12.2020.")
    keys, leave = ["Инструкция о ключах"], [sent.document.title]
    assert found(kind="Инструкция") == found(state="expired") == found(until="2020-03-05") == keys
    assert found(state="in_force") == found(since="2020-03-06") == found(department="hr") == leave
    assert (found(status="sent"), found(department="it"), found("ключ", status="sent")) == (leave, [], [])
    editing.repeal(org["director"], sent.document)
    assert (found(state="repealed"), found(state="in_force")) == (leave, [])
    for bad in ({"since": "вчера"}, {"kind": "\0"}, {"state": "x"}):
        assert api("director").get("/api/v1/documents/", bad).status_code == 400


@pytest.mark.parametrize("address", ["/documents/", "/api/v1/documents/"])
def test_the_number_of_queries_does_not_grow(upload, web, address):
    client, counts = web("director"), []
    for batch in (range(1), range(1, 6)):
        for number in batch:
            upload(f"График отпусков {number}")
        with CaptureQueriesContext(connection) as queries:
            assert client.get(address, {"q": "отпуск"}).status_code == 200
        counts.append(len(queries))
    assert counts[0] == counts[1]
