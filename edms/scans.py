"""Scans and photos of paper, as signed sheets and filled forms take, keep and show them."""

import re
from collections.abc import Sequence
from io import BytesIO
from typing import Any, NamedTuple

from django.core.exceptions import ValidationError
from django.core.files import File
from django.db import models
from django.db.models.fields.files import FieldFile
from django.http import FileResponse, Http404
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy
from PIL.Image import Image

import recognition
from edms.documents import failures
from edms.documents.storage import store
from edms.web.text import one_line

LONGEST_SIDE = 1800
XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
FAILURES = {
    "not_a_picture": gettext_lazy("This is not a scan or a photo. Upload a PDF or an image."),
    "not_a_sheet": gettext_lazy("No sheet for signing was found. The picture must show its four corner marks."),
    "unreadable_code": gettext_lazy("The QR code cannot be read. Scan the sheet again, or take a sharper photo."),
    "newer_sheet": gettext_lazy("The sheet was printed by a later release. Update the program to read it."),
    "unknown_sheet": gettext_lazy("This sheet was not printed from this site."),
    "no_matching_form": gettext_lazy("The page does not match the blank. Check that all of it is in the picture."),
}


class ScannedPage(models.Model):
    """One page of an uploaded file, which is kept untouched."""

    file = models.FileField(max_length=255)
    file_name = models.CharField(max_length=255)
    number = models.PositiveIntegerField()  # in that file
    failure = models.CharField(max_length=32, blank=True)

    class Meta:
        abstract = True

    def __str__(self) -> str:
        return self.file_name

    @property
    def failure_message(self) -> str:
        return explain(self.failure) if self.failure else ""


class Upload(NamedTuple):
    name: str
    content: bytes
    page_count: int


def explain(code: str) -> str:
    return str(FAILURES.get(code) or failures.explain(code))


def refusal(name: str, code: str) -> ValidationError:
    return ValidationError(f"{name}: {explain(code)}", code=code)


def accept(files: "Sequence[File[Any]]", most_pages: int) -> list[Upload]:
    """All the files, or a refusal that names the first one that is no picture."""
    from recognition.intake import identify

    if not files:
        raise ValidationError(_("Choose a file."), code="required")
    uploads = []
    for file in files:
        name, content = one_line(file.name or "")[-255:] or "scan", file.read()
        try:
            if not identify(content).media_type.startswith(("image/", "application/pdf")):
                raise refusal(name, "not_a_picture")
            uploads.append(Upload(name, content, recognition.count_pages(content)))
        except recognition.UnreadableFile as error:
            raise refusal(name, error.code) from error
    if sum(upload.page_count for upload in uploads) > most_pages:
        message = _("There are too many pages. The limit for one upload is %(count)d.") % {"count": most_pages}
        raise ValidationError(message, code="too_many_pages")
    return uploads


def store_pages(uploads: Sequence[Upload]) -> list[dict[str, Any]]:
    """The fields of a `ScannedPage` for each page. A file that is given twice counts once."""
    by_name = {store(upload.content): upload for upload in uploads}
    return [
        {"file": name, "file_name": upload.name, "number": number}
        for name, upload in by_name.items()
        for number in range(1, upload.page_count + 1)
    ]


def store_picture(image: Image, *, lossless: bool = False) -> str:
    """As a JPEG, or a PNG if `lossless`."""
    output = BytesIO()
    if lossless:
        image.save(output, "PNG")
    else:
        image.convert("RGB").save(output, "JPEG", quality=88)
    return store(output.getvalue())


def show(picture: FieldFile, content_type: str = "image/jpeg") -> FileResponse:
    if not picture:
        raise Http404
    return FileResponse(picture.open(), content_type=content_type)


def download(file: bytes | FieldFile, name: str, content_type: str | None = None) -> FileResponse:
    stream = BytesIO(file) if isinstance(file, bytes) else file.open()
    safe_name = re.sub(r'[\\/:*?"<>|]', " ", one_line(name))
    return FileResponse(stream, as_attachment=True, filename=safe_name, content_type=content_type)


def download_original(page: ScannedPage) -> FileResponse:
    """Its type is not taken from its name, which the uploader chose."""
    return download(page.file, page.file_name, "application/octet-stream")
