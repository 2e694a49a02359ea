import json

import pytest
from django.core.files.base import ContentFile

from edms.filled_forms.models import FieldValue, FilledPage
from tests.filled_forms.paper import certificate, envelope, values
from tests.sheets.paper import worksheet


def test_a_doubtful_value_is_marked_in_exports_until_it_is_corrected(admin, install, fill):
    form = install("envelope")
    page = fill(form, envelope("02357"), "=1+1.png")
    assert admin.get(f"{form}pages/?status=review").json()["count"] == 1
    assert json.loads(admin.get(f"{form}export.json").getvalue())["pages"][0]["doubtful"]

    corrected = admin.patch(page, {"values": {"Индекс": " 023578 "}}).json()
    assert (corrected["status"], corrected["values"][0]["machine_value"]) == ("done", "02357")
    [exported] = json.loads(admin.get(f"{form}export.json").getvalue())["pages"]
    assert (exported["doubtful"], exported["fields"]["Индекс"]["value"]) == (False, "023578")
    row = worksheet(admin.get(f"{form}export.xlsx"))[2][:3]
    assert [(cell.value, cell.data_type) for cell in row] == [("=1+1.png", "s"), (1, "n"), ("023578", "s")]


def test_checks_follow_corrections(admin, install, fill):
    page = fill(install("certificate"), certificate(["8", "5"], " 7,5"))
    assert values(admin, page)["Средний балл"]["expected"] == "6,5"
    admin.patch(page, {"values": {"Литература": "7"}})
    assert values(admin, page)["Средний балл"]["problem"] == ""
    for wrong in ({"Литература": "13"}, {"Подпись": "да"}, {"Номер": 5}, {"Нет такого": ""}):
        assert admin.patch(page, {"values": {"Родной язык": "1", **wrong}}).status_code == 400
    assert values(admin, page)["Родной язык"]["value"] == "8"


@pytest.mark.parametrize(("name", "expected"), [("Индекс", ["023578"]), ("Код", ["02357", "023578"])])
def test_reading_again_keeps_what_was_checked(admin, install, fill, run_jobs, name, expected):
    form = install("envelope")
    page = fill(form, envelope("02357"))
    admin.patch(page, {"values": {"Индекс": "023578"}})
    [field] = admin.get(form).json()["definition"]["fields"]
    admin.put(form, {"name": "Конверт", "fields": [field | {"name": name}]})
    admin.post(f"{form}read-again/")
    run_jobs()
    assert [value["value"] for value in values(admin, page).values()] == expected


def test_the_screen_confirms_nothing_that_it_did_not_show(admin, web, install, fill, run_jobs):
    form = install("envelope")
    fill(form, envelope("02357"))
    shown, page = FieldValue.objects.get(), FilledPage.objects.get()
    admin.post(f"{form}read-again/")
    run_jobs()
    answer = web("admin").post(page.get_absolute_url(), {"shown": shown.pk, f"value-{shown.pk}": "1"}, follow=True)
    assert "прочитана заново" in answer.text and FieldValue.objects.get().doubtful


def test_a_page_of_another_form_is_refused_and_left_out(admin, install, fill):
    form = install("envelope")
    page = admin.get(fill(form, content := certificate([]))).json()
    assert (page["status"], page["failure"]) == ("failed", "no_matching_form")
    assert json.loads(admin.get(f"{form}export.json").getvalue())["pages"] == []
    again = admin.post(f"{form}pages/", {"file": ContentFile(content, "ещё раз.png")}, format="multipart")
    assert again.json() == {"pages": []}
