from io import BytesIO

import pytest
from PIL import Image
from reportlab.pdfgen.canvas import Canvas

from edms.documents import reading
from edms.documents.models import Version
from edms.documents.pages import PAGES_A_TURN


def pdf_of(page_count):
    file = BytesIO()
    canvas = Canvas(file)
    for number in range(page_count):
        canvas.drawString(72, 700, f"This is the text of section {number} of the rules for the staff of the office.")
        canvas.showPage()
    canvas.save()
    return file.getvalue()


def test_a_short_document_passes_a_long_one(upload, run_jobs, api):
    long, short = upload(pdf_of(10), "long.pdf", read=False), upload(read=False)
    run_jobs(2)
    progress = api("director").get(f"/api/v1/documents/{long.document_id}/progress/").json()
    assert (progress["status"], progress["pages_read"]) == ("reading", PAGES_A_TURN)
    assert Version.objects.get(pk=short.pk).status == "ready"
    run_jobs()
    assert "section 9" in long.text
    assert api("director").get(f"/api/v1/documents/{long.document_id}/searchable.pdf").getvalue().startswith(b"%PDF")


def test_a_blank_scan_fails_with_its_cause(upload, web):
    blank = BytesIO()
    Image.new("L", (600, 800), 255).save(blank, "PNG")
    version = upload(blank.getvalue(), "blank.png")
    assert (version.status, version.failure) == ("failed", "no_text")
    assert "не найден текст" in web("director").get(version.document.get_absolute_url()).text


def test_a_page_that_kills_workers_is_skipped_and_can_be_retried(upload, run_jobs, api):
    version = upload(pdf_of(10), "long.pdf", read=False)
    run_jobs(1)
    reading.give_up(version.pk, worker_died=True)
    run_jobs()
    version.refresh_from_db()
    assert version.status == "review"
    assert [(page.number, page.problem) for page in version.pages.to_review()] == [(PAGES_A_TURN + 1, "crashed")]
    assert "section 9" in version.text and "section 8" not in version.text
    assert api("director").post(f"/api/v1/documents/{version.document_id}/retry/").status_code == 200
    run_jobs()
    version.refresh_from_db()
    assert version.status == "ready" and "section 8" in version.text


@pytest.mark.parametrize(("pages", "deaths"), [(1, 1), (10, reading.MOST_CRASHED_PAGES + 1)])
def test_a_file_whose_pages_all_kill_workers_fails_soon(upload, run_jobs, pages, deaths):
    version = upload(pdf_of(pages), "bad.pdf", read=False)
    for _ in range(deaths):
        reading.give_up(version.pk, worker_died=True)
    run_jobs()
    version.refresh_from_db()
    assert (version.status, version.failure) == ("failed", "crashed")


def test_reading_again_changes_nothing(upload):
    version = upload()
    before = list(version.pages.values())
    reading.read_version(version.pk)
    reading.fail(version, "crashed")
    assert list(version.pages.values()) == before
    assert Version.objects.get().status == "ready"
