"""Files, through Django's storage API. A file is named by its SHA-256 and never changes.

Store a file before the transaction that refers to it. Once a function here returns, the file is on disk or in S3.
"""

from hashlib import sha256
from typing import IO, Any

from django.core.files.base import ContentFile, File
from django.core.files.storage import default_storage

from edms.documents.models import Version


def store(source: "bytes | IO[bytes] | File[Any]") -> str:
    """Keep any app's file, and return the name for its FileField, through which backups find it."""
    if not isinstance(source, bytes):
        source.seek(0)
        source = bytes(source.read())
    return store_by_hash("attachments", source)[0]


def store_as(name: str, content: "bytes | File[Any]") -> str:
    """Keep `content` under a name that stands for it alone. A stored copy that differs is damaged, and is replaced."""
    file = _as_file(content)
    if default_storage.exists(name):
        with default_storage.open(name) as stored:
            if _digest_of(stored) == _digest_of(file):
                return name
        default_storage.delete(name)
    file.seek(0)
    return default_storage.save(name, file)


def store_by_hash(folder: str, content: "bytes | File[Any]") -> tuple[str, str]:
    """The stored name and the SHA-256. A `File` is never held in memory whole."""
    digest = _digest_of(_as_file(content))
    return store_as(f"{folder}/{digest[:2]}/{digest}", content), digest


def _as_file(content: "bytes | File[Any]") -> "File[Any]":
    return ContentFile(content) if isinstance(content, bytes) else content


def _digest_of(file: "File[Any]") -> str:
    digest = sha256()
    for chunk in file.chunks():
        digest.update(chunk)
    return digest.hexdigest()


def load(name: str) -> bytes:
    with default_storage.open(name) as file:
        return bytes(file.read())


def original(version: Version) -> bytes:
    return load(str(version.file))
