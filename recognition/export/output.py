"""The formats that the command and the HTTP endpoint offer."""

from recognition.export.hocr import to_hocr
from recognition.export.searchable import searchable_pdf
from recognition.export.serial import to_json
from recognition.intake.formats import File
from recognition.result import Document

MEDIA_TYPES = {
    "txt": "text/plain; charset=utf-8",
    "json": "application/json",
    "hocr": "text/vnd.hocr+html; charset=utf-8",
    "pdf": "application/pdf",
}


def render(file: File, document: Document, format: str, title: str) -> bytes:
    if format == "pdf":
        return searchable_pdf(file, document)
    text = document.text if format == "txt" else (to_json if format == "json" else to_hocr)(document, title)
    return (text + "\n").encode("utf-8", "replace")
