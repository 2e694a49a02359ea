from datetime import timedelta
from io import BytesIO

from django.core.files.storage import default_storage
from django.utils import timezone
from django_q.models import OrmQ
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


def test_a_job_that_keeps_failing_stops_and_can_be_retried(upload, run_jobs, api):
    version = upload("Приказ об отпусках", read=False)
    default_storage.delete(version.file.name)
    run_jobs()
    version.refresh_from_db()
    assert (version.status, version.failure) == ("failed", "crashed")
    default_storage.save(version.file.name, BytesIO("Приказ об отпусках".encode()))
    api("director").post(f"/api/v1/documents/{version.document_id}/retry/")
    run_jobs()
    assert Version.objects.get().status == "ready"


def test_what_a_killed_worker_left_is_read_once_its_lease_ends(upload, run_jobs):
    upload(read=False)
    OrmQ.objects.all().delete()
    for minutes, status in ((1, "reading"), (-1, "ready")):
        Version.objects.update(status="reading", leased_until=timezone.now() + timedelta(minutes=minutes))
        reading.requeue_stranded()
        run_jobs()
        assert Version.objects.get().status == status
