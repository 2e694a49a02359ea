import pytest
from django.core.files.uploadedfile import SimpleUploadedFile


@pytest.fixture
def send(api):
    """`send(content)` imports a file as the admin, and gives the answer's JSON."""
    admin = api("admin")

    def send_file(content, apply=True, **options):
        file = SimpleUploadedFile("штат.csv", content.encode() if isinstance(content, str) else content)
        answer = admin.post("/api/v1/staff/import/", {"file": file, "apply": apply, **options}, format="multipart")
        assert answer.status_code == (400 if "code" in answer.json() else 200)
        return answer.json()

    return send_file


@pytest.fixture
def mail_on(settings):
    settings.EMAIL_HOST, settings.EDMS_SITE_URL = "127.0.0.1", "https://edms.example"
