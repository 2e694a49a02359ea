from datetime import datetime

import pytest
from django.core.files.base import ContentFile
from django.utils import timezone

from departments.models import Position
from edms.accounts.models import User
from edms.documents.models import Document
from edms.documents.uploading import upload_version
from edms.familiarization.acknowledging import acknowledge_on_paper
from edms.familiarization.sending import send
from tests.sheets.paper import pdf_pages, table, worksheet

NAME = "Фамилия, имя, отчество"


def get(client, version, suffix="xlsx", /, **query):
    return client.get(f"/api/v1/documents/{version.document_id}/sheet.{suffix}", query)


def by_surname(response):
    return {row[NAME].split()[0]: row for row in table(response)}


def test_the_sheet_says_who_confirmed_what_and_when(org, api, forwarded, confirm):
    confirmed = confirm(forwarded, "hr_clerk", "Не согласна с пунктом 2")
    acknowledge_on_paper(org["hr_head"], forwarded.assignments.get(user=org["hr_recruiter"]), timezone.localdate())
    rows = by_surname(get(api("director"), forwarded))

    clerk, recruiter, engineer = rows["Кузнецова"], rows["Галиева"], rows["Никитин"]
    assert (clerk["Должность"], clerk["Подразделение"]) == ("Специалист по кадрам", "Отдел кадров")
    assert clerk["Дата ознакомления"] == timezone.make_naive(confirmed.acknowledged_at).replace(microsecond=0)
    assert (clerk["Отметка"], clerk["Комментарий"]) == ("на сайте", "Не согласна с пунктом 2")
    assert "Ершов П. И." in clerk["От кого"] and "Соколова М. В." in clerk["От кого"]
    assert recruiter["Отметка"] == "на бумаге; внёс(ла) Соколова М. В."
    assert recruiter["Дата ознакомления"] == datetime.combine(timezone.localdate(), datetime.min.time())
    assert (engineer["Должность"], engineer["Дата ознакомления"]) == ("Инженер по защите информации", None)

    [text] = pdf_pages(get(api("director"), forwarded, "pdf").getvalue())
    for expected in (forwarded.sha256, "Кузнецова Анна Сергеевна", "на бумаге", f"2 из {len(rows)}", "не является"):
        assert expected in text


def test_a_confirmation_keeps_the_name_and_position_of_its_day(api, forwarded, confirm):
    confirm(forwarded, "hr_clerk")
    User.objects.filter(username="hr_clerk").update(last_name="Новикова", is_active=False)
    User.objects.filter(username="hr_recruiter").update(is_active=False)
    Position.objects.filter(title="Специалист по кадрам").update(title="Инспектор")
    rows = by_surname(get(api("director"), forwarded))
    assert rows["Кузнецова"]["Должность"] == "Специалист по кадрам"
    assert rows["Галиева"]["Отметка"] == "выбыл(а) до ознакомления"


def test_a_head_gets_their_own_subtree_or_a_part_of_it(api, forwarded):
    assert set(by_surname(get(api("it_head"), forwarded))) == {"Орлов", "Никитин", "Тарасов"}
    assert set(by_surname(get(api("it_head"), forwarded, department="support"))) == {"Тарасов"}
    assert set(by_surname(get(api("director"), forwarded, department="it"))) == {"Орлов", "Никитин", "Тарасов"}
    assert get(api("it_head"), forwarded, department="hr").status_code == 404


@pytest.mark.parametrize("suffix", ["pdf", "xlsx"])
@pytest.mark.parametrize("username", ["hr_clerk", "legal_head"])
def test_colleagues_and_outsiders_get_no_sheet(api, forwarded, username, suffix):
    assert get(api(username), forwarded, suffix).status_code == 404


def test_the_sheet_is_of_the_last_version_sent_unless_another_is_named(org, api, forwarded, confirm, run_jobs):
    confirm(forwarded, "hr_clerk")
    second = upload_version(org["director"], forwarded.document, [ContentFile("Новый график".encode(), "2.txt")])
    run_jobs()
    assert worksheet(get(api("director"), forwarded))["C4"].value == forwarded.sha256
    send(org["director"], second, confirm_again=False)
    assert worksheet(get(api("director"), forwarded))["C4"].value == second.sha256
    assert by_surname(get(api("director"), forwarded))["Кузнецова"]["Отметка"] == "зачтено ознакомление с версией 1"
    assert by_surname(get(api("director"), forwarded, version=1))["Кузнецова"]["Отметка"] == "на сайте"


@pytest.mark.parametrize("text", ["=1+1", "#N/A", "<b>a & b</i>", "a\x07\x1b\uffff/b\u202e"])
def test_what_people_typed_stays_text(api, forwarded, confirm, text):
    confirm(forwarded, "hr_clerk", text)
    Document.objects.update(title=text, number="", issued_on=None)
    expected = "".join(sign if sign.isprintable() else " " for sign in text)
    cells = [cell for row in worksheet(get(api("director"), forwarded)) for cell in row if cell.value == expected]
    assert [cell.data_type for cell in cells] == ["s", "s"]
    assert pdf_pages(get(api("director"), forwarded, "pdf").getvalue())[0].count(" ".join(expected.split())) == 2


def test_a_comment_taller_than_a_page_is_printed_whole(api, forwarded, confirm):
    confirm(forwarded, "hr_clerk", "\n".join(f"замечание{number};" for number in range(200)))
    pages = pdf_pages(get(api("director"), forwarded, "pdf").getvalue())
    assert len(pages) > 3 and all(forwarded.sha256 in page for page in pages)
    assert " ".join(pages).count("замечание") == 200


def test_a_document_that_is_not_sent_has_an_empty_sheet(api, upload):
    version = upload()
    assert table(get(api("director"), version)) == []
    assert "0 из 0" in pdf_pages(get(api("director"), version, "pdf").getvalue())[0]
