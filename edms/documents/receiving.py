"""An uploaded file, checked and stored without being held in memory."""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import PurePosixPath
from typing import Any

from django.core.exceptions import ValidationError
from django.core.files import File
from django.core.files.base import ContentFile
from django.core.files.uploadedfile import TemporaryUploadedFile
from django.utils.translation import gettext as _

import recognition
from edms.documents.failures import explain
from edms.documents.storage import store_by_hash
from edms.web import text as web_text
from recognition import intake
from recognition.intake import limits

LONGEST_NAME = 255


@dataclass(frozen=True)
class Received:
    """The fields of a version that describe its file."""

    file: str
    file_name: str
    media_type: str
    size: int
    sha256: str
    page_count: int


def one_line(text: str, longest: int = 500) -> str:
    return web_text.one_line(text)[:longest].rstrip()


def name_of(file: "File[Any]") -> str:
    # Browsers send a quotation mark as %22, and macOS sends «й» as two characters.
    return one_line(unicodedata.normalize("NFC", file.name or "").replace("%22", '"'), LONGEST_NAME) or "document"


def joined(photos: "Sequence[File[Any]]") -> "File[Any]":
    def content(photo: "File[Any]") -> bytes:
        data = bytes(photo.read())
        if not intake.identify(data).media_type.startswith("image/"):
            message = _("Only photos and scanned images can be joined into one document. «%(name)s» is not one.")
            raise ValidationError(message % {"name": name_of(photo)}, code="not_an_image")
        return data

    stem = PurePosixPath(name_of(photos[0])).stem[: LONGEST_NAME - len(".pdf")]
    return ContentFile(intake.combine_images(map(content, photos)), f"{stem}.pdf")


def receive(files: "Sequence[File[Any]]") -> Received:
    """Store one file, or several photos as one PDF. What cannot be read is refused with its cause."""
    if not files:
        raise ValidationError(_("Choose a file."), code="required")
    try:
        limits.check_bytes(sum(file.size for file in files))
        file = joined(files) if len(files) > 1 else files[0]
        source = file.temporary_file_path() if isinstance(file, TemporaryUploadedFile) else bytes(file.read())
        media_type, page_count = intake.identify(source).media_type, recognition.count_pages(source)
    except recognition.UnreadableFile as error:
        raise ValidationError(explain(error.code), code=error.code) from error
    stored, digest = store_by_hash("originals", file)
    return Received(stored, name_of(file), media_type, file.size, digest, page_count)
