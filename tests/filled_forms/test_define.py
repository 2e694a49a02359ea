import numpy as np
import pytest
from django.core.files.base import ContentFile

from benchmarks.forms_pages import to_file
from edms.filled_forms.models import PaperForm
from recognition.forms import examples
from tests.filled_forms.paper import envelope, values

CODE = {"name": "Код", "kind": "boxes", "pattern": "######", "area": examples.envelope()[0]["fields"][0]["area"]}


def add(admin, content):
    return admin.post("/api/v1/forms/", {"file": ContentFile(content, "Письмо.png")}, format="multipart")


def test_a_blank_takes_pages_once_it_has_fields(admin, fill):
    made = add(admin, examples.envelope()[1]).json()
    form = f"/api/v1/forms/{made['id']}/"
    assert made["name"] == "Письмо" and admin.get(f"{form}blank/").getvalue() == examples.envelope()[1]
    assert admin.post(f"{form}pages/", format="multipart").json()["code"] == "no_fields"
    assert admin.put(form, {"name": "Письма", "fields": [CODE]}).status_code == 200
    assert values(admin, fill(form, envelope("203578")))["Код"]["value"] == "203578"
    admin.patch(form, {"archived": True})
    assert admin.post(f"{form}pages/", format="multipart").json()["code"] == "archived"


def test_an_empty_page_is_no_blank(admin):
    assert add(admin, to_file(np.full((900, 600), 255, np.uint8))).json()["code"] == "blank"
    assert not PaperForm.objects.exists()


@pytest.mark.parametrize(
    ("fields", "start"),
    [
        ([], "Добавьте"),
        ([CODE, CODE], "Код: У каждого"),
        ([CODE | {"area": [0.5, 0.5, 0.501, 0.6]}], "Код: Поле должно"),
        ([CODE | {"pattern": ""}], "Код: Поставьте"),
        ([CODE | {"name": "a\0"}], "У каждого"),
        ([CODE | {"classifier": "AAAA"}], "Классификатор"),
    ],
)
def test_a_wrong_definition_is_explained_and_changes_nothing(admin, install, fields, start):
    form = install("envelope")
    assert admin.put(form, {"name": "Новая", "fields": fields}).json()["detail"].startswith(start)
    assert admin.get(form).json()["definition"] == examples.envelope()[0]
