"""Compares the files with the database, and the database with itself. It changes nothing."""

import re
from collections.abc import Iterator
from hashlib import sha256
from pathlib import PurePosixPath

from django.apps import apps
from django.core.files.storage import default_storage
from django.db import IntegrityError, connection
from django.db.models import Count, F

from edms.documents.models import Version
from edms.documents.models.document import SENDABLE
from edms.familiarization.models import Assignment
from edms.operations.backups.tables import stored_names


def promised_hash(name: str) -> str | None:
    """The SHA-256 that a file is named for."""
    match = re.match(r"[0-9a-f]{64}", PurePosixPath(name).name)
    return match[0] if match else None


def stored_hash(name: str) -> str:
    digest = sha256()
    with default_storage.open(name) as file:
        for chunk in file.chunks():
            digest.update(chunk)
    return digest.hexdigest()


def describe(version: Version) -> str:
    return f"document {version.document_id} «{version}», version {version.number}"


def file_problems() -> Iterator[str]:
    for name in sorted(stored_names(apps.get_models())):
        try:
            found = stored_hash(name)
            fault = "" if promised_hash(name) in (None, found) else "has changed"
        except FileNotFoundError:
            fault = "is missing"
        except OSError as error:
            fault = f"cannot be read: {error}"
        if fault:
            owners = "".join(
                f"; it is the original of {describe(owner)}" for owner in Version.objects.filter(file=name)
            )
            yield f"the file {name} {fault}{owners}"


def database_problems() -> Iterator[str]:
    if connection.vendor == "sqlite":
        with connection.cursor() as cursor:
            cursor.execute("PRAGMA integrity_check")
            yield from (f"the database is damaged: {fault}" for [fault] in cursor.fetchall() if fault != "ok")
        try:
            connection.check_constraints()
        except IntegrityError as error:
            yield str(error)


def record_problems() -> Iterator[str]:
    versions = Version.objects.select_related("document")
    for version in versions.iterator():
        if promised_hash(str(version.file)) != version.sha256:
            yield f"{describe(version)} records another hash than its file's"
    for version in versions.filter(status__in=SENDABLE).alias(read=Count("pages")).exclude(read=F("page_count")):
        yield f"{describe(version)} has {version.pages.count()} of its {version.page_count} pages"
    confirmed = Assignment.objects.filter(acknowledged_at__isnull=False).select_related("version__document", "user")
    for assignment in confirmed.exclude(signed_sha256=F("version__sha256")):
        yield f"{assignment.user} confirmed another file than that of {describe(assignment.version)}"


def problems() -> Iterator[str]:
    yield from database_problems()
    yield from file_problems()
    yield from record_problems()
