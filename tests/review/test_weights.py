from io import BytesIO
from zipfile import ZipFile

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile

import recognition
from edms.documents.models.page import Weights
from edms.documents.review.setup import reading_settings
from recognition.classification.network import WEIGHTS
from tests.review.scans import MISREAD, ORDER, SURNAME, scan


def send(api, content):
    return api("admin").post("/api/v1/review/weights/", {"file": SimpleUploadedFile("ours.onnx", content)}, "multipart")


@pytest.mark.parametrize("turn", [0, 93])
def test_corrected_lines_are_exported_upright_with_their_text(upload, retype, api, turn):
    retype(upload(scan(ORDER, turn=turn), "order.png").pages.get(), MISREAD, SURNAME)
    archive = ZipFile(BytesIO(api("admin").get("/api/v1/review/lines.zip").getvalue()))
    picture, label = archive.namelist()
    assert label == picture.replace(".png", ".gt.txt")
    assert archive.read(label).decode() == f"{ORDER[1]}\n"
    seen = recognition.read(archive.read(picture), recognition.Settings(rotation=0))
    assert seen.text == ORDER[1].replace(SURNAME, MISREAD)


def test_the_site_switches_to_uploaded_weights_and_back(api, web, upload):
    content = (WEIGHTS / "lines.onnx").read_bytes()
    uploaded = send(api, content).json()
    assert reading_settings().weights is None
    api("admin").patch("/api/v1/review/settings/", {"weights": uploaded["id"]})
    reading_settings().weights.write_bytes(b"cut off")
    assert reading_settings().weights.read_bytes() == content
    assert "Назначить" in upload(scan(ORDER), "order.png").text
    web("admin").post("/review/weights/built-in/use/")
    assert reading_settings().weights is None


def test_other_files_are_refused(api):
    for content in (b"not a network", (WEIGHTS / "glyphs32.onnx").read_bytes()):
        assert send(api, content).json()["code"] == "not_weights"
    assert not Weights.objects.exists()


def test_weights_that_load_but_misread_are_refused(api):
    onnx = pytest.importorskip("onnx")
    model = onnx.load(WEIGHTS / "lines.onnx")
    largest = max(model.graph.initializer, key=lambda tensor: len(tensor.raw_data))
    for tensor in model.graph.initializer:
        if len(tensor.raw_data) > len(largest.raw_data) / 100:
            tensor.raw_data = bytes(len(tensor.raw_data))
    assert send(api, model.SerializeToString()).json()["code"] == "poor_weights"
