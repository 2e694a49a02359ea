import tracemalloc
from hashlib import sha256
from io import BytesIO
from urllib.parse import unquote

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile, TemporaryUploadedFile
from django.test import Client
from PIL import Image, ImageFilter

from edms.demo.regulations import word_file
from edms.demo.samples import LEAVE
from edms.demo.scans import draw_order
from edms.documents import editing, uploading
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


def test_the_form_needs_its_csrf_token(org):
    client = Client(enforce_csrf_checks=True)
    client.force_login(org["director"], "django.contrib.auth.backends.ModelBackend")
    for address in ("/documents/upload/", "/api/v1/documents/"):
        assert client.post(address, {"file": SimpleUploadedFile("a.txt", b"An order")}).status_code == 403
    assert not Version.objects.exists()


def test_only_images_are_joined(api):
    response = post(api("director"), ("а.txt", b"One order"), ("б.txt", b"Another"))
    assert (response.status_code, response.json()["code"]) == (400, "not_an_image")
    assert "«а.txt»" in response.json()["detail"]


def test_the_same_file_points_to_the_first_unless_that_was_withdrawn(org, api, web):
    first, again = (post(api("director"), (name, b"An order")) for name in ("a.txt", "b.txt"))
    assert (first.status_code, again.status_code, again.json()["id"]) == (201, 200, first.json()["id"])
    version = Version.objects.get()
    page = web("admin").post("/documents/upload/", {"file": SimpleUploadedFile("c.txt", b"An order")})
    assert page.url == version.get_absolute_url()
    editing.withdraw(org["director"], version.document)
    assert post(api("director"), ("a.txt", b"An order")).status_code == 201


@pytest.mark.parametrize(
    ("sent", "kept"),
    [
        ("Приказ № 5 «О %22порядке%22»; 100%.txt", 'Приказ № 5 «О "порядке"»; 100%.txt'),
        ("№" * 251 + ".txt", "№" * 251 + ".txt"),
        ("От 1.0" + "я" * 249, "От 1.0" + "я" * 249),
        ("Нови\u0306.txt", "Новй.txt"),
    ],
)
def test_a_name_survives_upload_and_download(api, sent, kept):
    head = f'--edge\r\nContent-Disposition: form-data; name="file"; filename="{sent}"\r\n\r\n'
    body, client = (head + "An order\r\n--edge--\r\n").encode(), api("director")
    created = client.generic("POST", "/api/v1/documents/", body, "multipart/form-data; boundary=edge").json()
    header = client.get(f"/api/v1/documents/{created['id']}/file/")["Content-Disposition"]
    assert created["file_name"] == unquote(header.removeprefix("attachment; filename*=utf-8''")) == kept


def test_a_large_file_is_not_held_in_memory(org):
    size = 20 * 2**20
    with TemporaryUploadedFile("scan.bmp", "image/bmp", size, None) as file:
        Image.new("L", (4096, size // 4096), 255).save(file, "BMP")
        file.flush()
        uploading.upload(org["director"], [SimpleUploadedFile("first.txt", b"Loads the dictionaries")])
        tracemalloc.start()
        version = uploading.upload(org["director"], [file])
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
    assert version.file.size > size > 3 * peak


def test_a_scan_too_poor_to_read_says_why(upload, api, web):
    draw_order(LEAVE).convert("L").filter(ImageFilter.GaussianBlur(5)).save(scan := BytesIO(), "PNG")
    version = upload(scan.getvalue(), "scan.png")
    warning = api("director").get(f"/api/v1/documents/{version.document_id}/progress/").json()["scan_warning"]
    assert warning.startswith(f"Стр. 1: {version.pages.get().problem_message}")
    assert warning in web("director").get(version.get_absolute_url()).text


def test_a_word_file_is_read_in_the_browser_with_its_table(upload, web):
    text = ("Нормы", (("Город", "Сумма"), ("<Тула>", "700")))
    page = web("director").get(upload(word_file(text), "Нормы.docx").get_absolute_url()).text
    assert "<tr><td>Город</td><td>Сумма</td></tr><tr><td>&lt;Тула&gt;</td><td>700</td></tr>" in page
