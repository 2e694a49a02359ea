from io import BytesIO

import pytest
from PIL import Image

from edms.documents.models.page import Page, ReadingSetup
from edms.documents.review.forms import default_options
from edms.documents.review.stages import PICTURES
from recognition import export, result
from tests.review.scans import MISREAD, ORDER, SURNAME, scan


@pytest.fixture
def read_again(api, route):
    def read(page, **options):
        response = api("admin").post(route(page, "read/"), {"options": options})
        page.refresh_from_db()
        return response

    return read


def misread_as(page, change):
    """Put a worse first reading in place of the real one. `change` takes and gives a line's words."""
    real = export.page_from_dict(page.layout)
    blocks = [[result.Line(tuple(change(list(line.words)))) for line in block.lines] for block in real.blocks]
    blocks = tuple(result.Block(tuple(line for line in lines if line.words)) for lines in blocks)
    worse = result.Page(1, blocks, real.width, real.height)
    Page.objects.filter(pk=page.pk).update(layout=export.page_to_dict(worse), machine_text=worse.text)
    page.refresh_from_db()


def test_changes_deletions_and_additions_survive(page, retype, read_again):
    retype(page, "журнал", "особый реестр")
    retype(page, "пропускной ", "")
    text = page.text
    assert read_again(page, threshold=0.5).status_code == 200
    assert page.text == text and page.reviewed_at
    assert "пропускной" in page.machine_text
    retype(page, "Назначить", "Утвердить")
    assert page.text == text.replace("Назначить", "Утвердить")


def test_a_bad_reading_in_between_spoils_nothing(page, retype, read_again):
    retype(page, "журнал", "реестр")
    text = page.text
    for rotation in (90, 180):
        read_again(page, rotation=rotation)
    read_again(page, rotation=None)
    assert page.text == text


def test_text_that_was_typed_in_is_not_doubled_when_the_machine_finds_it(page, retype, read_again):
    whole = page.text
    misread_as(page, lambda words: [] if words[0].text == "учета" else words)
    retype(page, "журнал", "журнал учета посетителей")
    read_again(page)
    assert page.text == whole


def test_a_correction_survives_when_words_are_cut_differently(page, retype, read_again):
    whole = page.text

    def join_the_first_two(words):
        box = result.Box.around(word.box for word in words[:2])
        return [result.Word(words[0].text + words[1].text, box), *words[2:]]

    misread_as(page, join_the_first_two)
    retype(page, "Назначитьответственным", "Назначить ответственной")
    read_again(page)
    assert page.text == whole.replace("ответственным", "ответственной")
    assert page.reviewed_at is None  # other words have changed too


def test_settings_can_be_tried_before_they_are_used(upload, web):
    page = upload(scan(ORDER, turn=90), "order.png").pages.get()
    url, options = f"{page.get_absolute_url()}stages/", {**default_options(), "threshold": 0.5, "rotation": 90}
    admin = web("admin")
    pictures = [admin.get(f"{url}{stage}.jpg", options).content for stage in PICTURES]
    assert Image.open(BytesIO(pictures[-1])).width > Image.open(BytesIO(pictures[0])).width
    assert admin.get(f"{url}binarised.jpg", options | {"threshold": 0.9}).content != pictures[2]
    assert MISREAD in admin.get(url, options | {"stage": "text"}).text
    assert "errorlist" in admin.get(url, options | {"blur": 9}).text
    assert Page.objects.get().revision == 0

    admin.post(url, options | {"read": ""})
    assert Page.objects.get().options == {"threshold": 0.5, "rotation": 90}
    admin.post(url, options | {"default": ""})
    assert ReadingSetup.current().options == {"threshold": 0.5}


def test_new_documents_are_read_with_the_default_settings(upload, api):
    assert api("admin").patch("/api/v1/review/settings/", {"options": {"deskew": False}}).status_code == 200
    assert upload(scan(ORDER, turn=2), "a.png").pages.get().layout["skew"] == 0
    api("admin").patch("/api/v1/review/settings/", {"options": {"deskew": True}})
    assert upload(scan(ORDER[:2], turn=2), "b.png").pages.get().layout["skew"] == pytest.approx(2, abs=0.5)


def test_wrong_settings_are_named(page, read_again):
    for name, value in [("blur", 7), ("weights", "x"), ("rotation", 45), ("deskew", "no"), ("threshold", [1])]:
        response = read_again(page, **{name: value})
        assert response.status_code == 400 and name in response.json()["detail"]
    assert SURNAME not in page.text and page.revision == 0


def test_a_text_file_is_not_read_again(upload, read_again):
    assert read_again(upload().pages.get()).json()["code"] == "not_a_scan"
