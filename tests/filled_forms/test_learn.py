import numpy as np
import pytest
from django.core.files.base import ContentFile

from benchmarks.forms_pages import to_file
from edms.filled_forms.models import Example, FieldValue, PaperForm
from tests.filled_forms.paper import certificate, values, word


@pytest.fixture
def form(admin, install):
    """Two fields that take yes or no, under labels that no general reader could find in the writing."""
    form = install("certificate")
    areas = [field["area"] for field in admin.get(form).json()["definition"]["fields"][2:4]]
    fields = [{"name": f"Ответ {n}", "kind": "word", "area": areas[n], "choices": ["YES", "NO"]} for n in (0, 1)]
    assert admin.put(form, {"name": "Опрос", "fields": fields}).status_code == 200
    return form


def add(admin, form, value, *contents):
    files = [ContentFile(content, "пример.png") for content in contents]
    return admin.post(f"{form}examples/", {"value": value, "file": files}, format="multipart")


def test_a_list_is_learnt_from_examples_and_then_read_in_every_field_that_has_it(admin, form, fill, run_jobs):
    page = fill(form, certificate(["против", "согласен"]))
    assert [value["value"] for value in values(admin, page).values()] == ["", ""]
    add(admin, form, "YES", *(word("согласен", seed) for seed in range(5)))
    assert admin.post(f"{form}classifiers/", {"field": "Ответ 0"}).json()["detail"].endswith("NO.")
    add(admin, form, "NO", *(word("против", seed) for seed in range(5)))
    assert admin.post(f"{form}classifiers/", {"field": "Ответ 0"}).json()["status"] == "learning"
    admin.post(f"{form}read-again/")
    run_jobs()

    [classifier] = admin.get(f"{form}classifiers/").json()["results"]
    assert (classifier["status"], classifier["example_count"]) == ("ready", 10) and classifier["accuracy"] >= 0.9
    assert [value["value"] for value in values(admin, page).values()] == ["NO", "YES"]
    admin.delete(f"{form}classifiers/{classifier['id']}/")
    assert admin.get(f"{form}examples/").json()["count"] == 10


def test_a_label_corrects_its_page_and_outlives_it(admin, web, form, fill):
    page = fill(form, certificate(["против", "согласен"]))
    first, url = FieldValue.objects.first(), f"/forms/{PaperForm.objects.get().pk}/learn/"
    assert f'name="value-{first.pk}"' in web("admin").get(url).text
    web("admin").post(url, {"shown": first.pk, f"value-{first.pk}": "YES"})
    assert [value["value"] for value in values(admin, page).values()] == ["YES", ""]
    admin.patch(page, {"values": {"Ответ 0": "NO"}})
    admin.delete(page)
    assert [example.label for example in Example.objects.all()] == ["NO"]


def test_an_example_needs_writing_and_a_value_of_the_list(admin, form):
    assert add(admin, form, "YES", to_file(np.full((60, 200), 255, np.uint8))).json()["code"] == "blank"
    assert add(admin, form, "MAYBE", word("может", 0)).json()["code"] == "bad_value"
    assert not Example.objects.exists()
