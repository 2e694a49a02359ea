"""Files, through Django's storage API. An original is named by its SHA-256 and never changes."""

from hashlib import sha256

from django.core.files.base import ContentFile
from django.core.files.storage import default_storage

from edms.documents.models import Version


def store(name: str, content: bytes) -> str:
    """Keep `content` under a name that depends on it alone. A copy cut short by a crash is replaced."""
    if default_storage.exists(name):
        if default_storage.size(name) == len(content):
            return name
        default_storage.delete(name)
    return default_storage.save(name, ContentFile(content))


def store_by_hash(folder: str, content: bytes) -> tuple[str, str]:
    """The stored name and the SHA-256."""
    digest = sha256(content).hexdigest()
    return store(f"{folder}/{digest[:2]}/{digest}", content), digest


def load(name: str) -> bytes:
    with default_storage.open(name) as file:
        return bytes(file.read())


def original(version: Version) -> bytes:
    return load(str(version.file))
