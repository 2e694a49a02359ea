import pytest

from edms.documents.review import tesseract
from tests.review.scans import ORDER, scan

SETTINGS = "/api/v1/review/settings/"


@pytest.mark.skipif("rus" not in tesseract.languages(), reason="Tesseract with Russian is not installed")
def test_a_word_that_tesseract_reads_otherwise_is_marked(api, upload, route):
    # A wrong dictionary entry makes the two disagree whatever the weights are.
    api("admin").post("/api/v1/review/dictionary/", {"word": "Нормоконтроль", "misreading": "Нормоконтрол"})
    api("admin").patch(SETTINGS, {"cross_check": True})
    page = upload(scan([ORDER[0], "Нормоконтрол проводит отдел качества"], turn=90), "order.png").pages.get()
    words = api("admin").get(route(page, "words/")).json()["words"]
    (disputed,) = (word for word in words if word["second_opinion"])
    assert (disputed["text"], disputed["doubtful"]) == ("Нормоконтроль", True)
    assert disputed["alternatives"][0] == "Нормоконтрол"
    assert page.version.status == "review"


def test_it_cannot_be_turned_on_without_tesseract(api, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    assert api("admin").patch(SETTINGS, {"cross_check": True}).json()["code"] == "no_tesseract"
