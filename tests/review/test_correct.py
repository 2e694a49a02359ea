import hypothesis
import pypdfium2
import pytest
from hypothesis import strategies as st

from edms.audit.models import Event
from edms.documents.models import Page, Version
from edms.documents.review.pieces import cut_like, pieces_of
from recognition import result
from tests.review.scans import MISREAD, ORDER, SURNAME, scan


def pdf_text(api, page):
    content = api("director").get(f"/api/v1/documents/{page.version.document_id}/searchable.pdf").getvalue()
    return pypdfium2.PdfDocument(content)[0].get_textpage().get_text_range()


def test_a_correction_is_kept_apart_and_updates_search_and_proposals(upload, web, api, run_jobs):
    version = upload("Неразборчивый текст")
    version.pages.update(doubtful=True)
    version.settle()
    url = f"/review/{version.document_id}/v1/1/"
    assert version.status == "review"
    assert url in web("admin").get("/review/").text
    assert web("director").post(url, {"text": "x"}).status_code == 403

    web("admin").post(url, {"text": "Охрана труда и пожарная безопасность"})
    run_jobs()
    assert Page.objects.get().machine_text == "Неразборчивый текст"
    assert Version.objects.get().status == "ready"
    assert version.proposals.first().department.code == "safety"
    assert api("director").get("/api/v1/documents/?q=пожарная").json()["count"] == 1


def test_each_word_keeps_who_corrected_it(page, retype, org, api, route):
    retype(page, MISREAD, SURNAME)
    org["director"].is_superuser = True
    org["director"].save()
    api("director").put(route(page), {"text": page.text.replace("журнал", "реестр"), "revision": 1})
    words = api("admin").get(route(page, "words/")).json()["words"]
    assert {word["text"]: word["corrected_by"] for word in words if word["corrected_at"]} == {
        f"{SURNAME},": "admin",
        "реестр": "director",
    }
    assert Event.objects.filter(action="document.correct").last().details["changes"] == [["журнал ", "реестр "]]


def test_the_searchable_pdf_follows_and_leaves_no_old_copy(page, retype, run_jobs, api, settings):
    retype(page, f"инженера {MISREAD}", SURNAME)
    run_jobs()
    text = pdf_text(api, page)
    assert SURNAME in text and MISREAD not in text and "инженера" not in text
    assert len(list(settings.MEDIA_ROOT.glob("searchable/*/*"))) == 1


def test_a_second_admin_sees_the_difference_and_loses_nothing(page, retype, web, api, route):
    mine = page.text.replace("журнал", "<реестр>")
    retype(page, MISREAD, SURNAME)
    assert api("admin").put(route(page), {"text": mine}).status_code == 409
    refused = web("admin").post(page.get_absolute_url(), {"text": mine, "revision": 0})
    assert refused.status_code == 409
    assert f"<del>{SURNAME},</del>" in refused.text and "<ins>&lt;реестр&gt;" in refused.text
    assert SURNAME in Page.objects.get().text

    web("admin").post(page.get_absolute_url(), {"text": mine, "revision": 1})
    assert Page.objects.get().text == mine


def test_a_scan_with_no_text_can_be_typed_in(upload, web, api, run_jobs):
    version = upload(scan([""]), "blank.png")
    page = version.pages.get()
    assert version.status == "failed"
    assert web("admin").get(page.get_absolute_url()).status_code == 200
    web("admin").post(page.get_absolute_url(), {"text": "График\r\nотпусков\0"})
    run_jobs()
    version.refresh_from_db()
    assert (version.status, version.text) == ("ready", "График\nотпусков")
    assert "отпусков" in pdf_text(api, page)


def test_the_queue_starts_with_the_most_doubtful_and_saving_goes_on_to_the_next(upload, api, web):
    pages = [upload(f"Текст {number}").pages.get() for number in range(3)]
    for page, confidence in zip(pages, (0.9, 0.5, 0.7), strict=True):
        Page.objects.filter(pk=page.pk).update(doubtful=True, confidence=confidence)
    assert [row["confidence"] for row in api("admin").get("/api/v1/review/").json()["results"]] == [0.5, 0.7, 0.9]
    assert web("admin").post(pages[1].get_absolute_url(), {"text": "Текст"}).url == pages[2].get_absolute_url()


@pytest.mark.parametrize("turn", [0, 90, 180, 270])
def test_boxes_lie_on_the_upright_image(upload, api, route, turn):
    page = upload(scan(ORDER, turn=turn), "order.png").pages.get()
    first = api("admin").get(route(page, "words/")).json()["words"][0]
    assert first["text"] == "Назначить"
    assert first["box"] == pytest.approx([80, 82, 252, 115], abs=14)


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("Новый приказ от 5 мая", ["Новый ", "при", "каз ", "от ", "5 ", "мая"]),
        ("Новый прикас 5 мая", ["Новый ", "при", "кас ", "", "5 ", "мая"]),
        ("Наш Новый приказ\n\nот 5 мая года", ["Наш Новый ", "при", "каз\n\n", "от ", "5 ", "мая года"]),
        ("", [""] * 6),
    ],
)
def test_typed_text_is_shared_out_among_the_words(typed, expected):
    first = result.Line((result.Word("Новый"), result.Word("при-", continues=True)))
    second = result.Line(tuple(map(result.Word, ["каз", "от", "5", "мая"])))
    assert cut_like(pieces_of(result.Page(1, (result.Block((first, second)),))), typed) == expected


@hypothesis.settings(derandomize=True, max_examples=200, deadline=None, database=None)
@hypothesis.given(st.lists(st.from_regex(r"[аб]{0,3}[ \n]?", fullmatch=True), min_size=1), st.text("аб \n\t\xa0"))
def test_no_typed_character_is_lost(old, typed):
    pieces = cut_like(old, typed)
    assert (len(pieces), "".join(pieces)) == (len(old), typed)
