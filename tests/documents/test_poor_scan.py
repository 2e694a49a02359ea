import cv2
from django.core.files.uploadedfile import SimpleUploadedFile

from edms.documents import reading
from edms.documents.models import Version
from tests.engine.drawing import prose, scanned


def test_a_scan_too_washed_out_to_give_any_text_fails_with_that_reason(api):
    file = SimpleUploadedFile("scan.png", cv2.imencode(".png", scanned(prose().pixels, blur=11))[1].tobytes())
    document = api("director").post("/api/v1/documents/", {"file": file}, format="multipart").json()["id"]
    reading.read_version(Version.objects.get(document=document).pk)
    version = Version.objects.get(document=document)
    assert (version.status, version.failure) == ("failed", "faint")
    assert "бледн" in version.failure_message
