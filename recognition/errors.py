"""Why a file was refused: one exception for each cause that a user can act on."""

from collections.abc import Iterator
from contextlib import contextmanager


class UnreadableFile(Exception):
    """`code` is stable and meant for programs; `str(error)` is an English message for people."""

    code = "unreadable"
    default_message = "The file cannot be read."

    def __init__(self, message: str | None = None) -> None:
        super().__init__(message or self.default_message)


class EmptyFile(UnreadableFile):
    code = "empty"
    default_message = "The file is empty."


class UnknownFormat(UnreadableFile):
    code = "unknown_format"
    default_message = "The file's format is unknown. Use PDF, an image, DOCX, DOC, ODT, RTF or plain text."


class DamagedFile(UnreadableFile):
    code = "damaged"
    default_message = "The file is damaged or cut off. Copy, save or scan it again."


class EncryptedFile(UnreadableFile):
    code = "encrypted"
    default_message = "The file is locked with a password. Save a copy without the password."


class FileTooLarge(UnreadableFile):
    code = "too_large"
    default_message = "The file is too large."


class TooManyPages(UnreadableFile):
    code = "too_many_pages"
    default_message = "The file has too many pages."


class TooManyPixels(UnreadableFile):
    code = "too_many_pixels"
    default_message = "An image has too many pixels."


class UnpacksTooLarge(UnreadableFile):
    code = "unpacks_too_large"
    default_message = "The file is too large once unpacked."


class NoText(UnreadableFile):
    code = "no_text"
    default_message = "No text was found in the file. Its pages are blank, or too poor to read."


@contextmanager
def decoding() -> Iterator[None]:
    """Surrounds a decoder's work. Fed a broken file, decoders raise every kind of exception."""
    try:
        yield
    except (UnreadableFile, ImportError, MemoryError):
        raise
    except Exception as error:
        raise DamagedFile from error
