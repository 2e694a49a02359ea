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


def store_as(name: str, content: bytes) -> str:
    """Keep `content` under a name that stands for it alone. A stored copy that differs is damaged, and is replaced."""
    if default_storage.exists(name):
        if load(name) == content:
            return name
        default_storage.delete(name)
    return default_storage.save(name, ContentFile(content))


def store_by_hash(folder: str, content: bytes) -> tuple[str, str]:
    """The stored name and the SHA-256."""
    digest = sha256(content).hexdigest()
    return store_as(f"{folder}/{digest[:2]}/{digest}", content), digest


def load(name: str) -> bytes:
    with default_storage.open(name) as file:
        return bytes(file.read())


def original(version: Version) -> bytes:
    return load(str(version.file))
