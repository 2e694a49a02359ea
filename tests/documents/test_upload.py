from hashlib import sha256
from io import BytesIO

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from PIL import Image

from edms.documents.models import Version


def post(client, *files, **fields):
    uploads = [SimpleUploadedFile(name, content) for name, content in files]
    return client.post("/api/v1/documents/", {"file": uploads, **fields}, format="multipart")


def test_the_original_is_kept_untouched_under_its_hash(api):
    content = "Приказ о пропусках".encode("cp1251")
    created = post(api("director"), ("Приказ_№5 «А».txt", content)).json()
    assert (created["title"], created["status"]) == ("Приказ №5 «А»", "queued")
    assert Version.objects.get().file.name.endswith(sha256(content).hexdigest())
    download = api("director").get(f"/api/v1/documents/{created['id']}/file/")
    assert download.getvalue() == content
    assert download["Content-Disposition"].startswith("attachment")


@pytest.mark.parametrize(
    ("content", "code"), [(b"", "empty"), (b"%PDF-1.7\n1 0 obj", "damaged"), (bytes(range(256)) * 4, "unknown_format")]
)
def test_an_unreadable_file_is_refused_with_its_cause(api, content, code):
    response = post(api("director"), ("scan.pdf", content))
    assert (response.status_code, response.json()["code"]) == (400, code)
    assert not Version.objects.exists()


def test_several_photos_become_one_document(api):
    photo = BytesIO()
    Image.new("RGB", (200, 300), "white").save(photo, "JPEG")
    created = post(api("director"), ("1.jpg", photo.getvalue()), ("2.jpg", photo.getvalue()), title="Фото").json()
    assert (created["title"], created["page_count"], created["file_name"]) == ("Фото", 2, "1.pdf")


def test_staff_cannot_upload(api):
    assert post(api("hr_head"), ("a.txt", b"text")).status_code == 403


def test_the_form_works_without_scripts(web):
    files = [SimpleUploadedFile("<b>a.txt", b"An order"), SimpleUploadedFile("b.txt", b"")]
    page = web("director").post("/documents/upload/", {"file": files}, follow=True).text
    assert "&lt;b&gt;a" in page
    assert "Файл пуст" in page
