from typing import Any

from django.core.files.uploadedfile import UploadedFile
from django.core.files.uploadhandler import TemporaryFileUploadHandler


class SpoolingHandler(TemporaryFileUploadHandler):
    """Django names a temporary file after all that follows the last dot, which can be too long for the disk."""

    def new_file(self, field_name: str, file_name: str, *args: Any, **kwargs: Any) -> None:
        super().new_file(field_name, "upload", *args, **kwargs)
        self.sent_name = file_name

    def file_complete(self, file_size: int) -> "UploadedFile[Any] | None":
        self.file.name = self.sent_name
        return super().file_complete(file_size)
