"""Writes a backup while the site goes on working."""

import json
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from hashlib import sha256
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile, ZipInfo

from django.conf import settings
from django.core.files.storage import default_storage
from django.core.management import CommandError
from django.db import connection, transaction
from django.db.migrations.loader import MigrationLoader
from django.utils import timezone

from edms.operations.backups import tables
from edms.operations.disk import writing_whole
from edms.operations.verifying import promised_hash

FORMAT = 1
MANIFEST = "manifest.json"
SECRET_KEY = "secret-key"


@dataclass
class Summary:
    rows: int = 0
    files: int = 0
    problems: list[str] = field(default_factory=list)


@contextmanager
def snapshot() -> Iterator[None]:
    """The database as of one moment, with no writer kept waiting."""
    if connection.vendor == "postgresql":
        with transaction.atomic(), connection.cursor() as cursor:
            cursor.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY")
            yield
    else:
        with connection.cursor() as cursor:
            cursor.execute("BEGIN DEFERRED")  # `atomic` would take the write lock
            try:
                yield
            finally:
                cursor.execute("ROLLBACK")


def applied_migrations() -> list[tables.Migration]:
    loader = MigrationLoader(connection)
    known = set(loader.graph.nodes) | {old for new in loader.replacements.values() for old in new.replaces}
    if any(app in loader.migrated_apps and (app, name) not in known for app, name in loader.applied_migrations):
        raise CommandError("the database is of a newer release of EDMS. Use that release.")
    return sorted(set(loader.applied_migrations) & set(loader.graph.nodes))


def save_table(archive: ZipFile, table: tables.Table) -> int:
    count = 0
    with archive.open(f"tables/{table._meta.label_lower}.jsonl", "w", force_zip64=True) as entry:
        for line in tables.dump(table):
            entry.write(line)
            count += 1
    return count


def save_file(archive: ZipFile, name: str) -> str:
    """Its SHA-256. Scans are compressed already, so it is stored as it is."""
    digest = sha256()
    with default_storage.open(name) as file, archive.open(ZipInfo(f"files/{name}"), "w", force_zip64=True) as entry:
        for chunk in file.chunks():
            digest.update(chunk)
            entry.write(chunk)
    return digest.hexdigest()


def release() -> str:
    try:
        return version("edms")
    except PackageNotFoundError:  # run from a checkout
        return ""


def save(path: Path) -> Summary:
    """Files are stored before the rows that name them and never change, so they can be copied after the snapshot."""
    problems = []
    with writing_whole(path, 0o600) as file, ZipFile(file, "w", ZIP_DEFLATED, compresslevel=3) as archive:
        with snapshot():
            if not (migrations := applied_migrations()):
                raise CommandError(f"there is no installation to save. Is {settings.EDMS_HOME} the right EDMS_HOME?")
            kept = tables.tables_after(migrations)
            counts = {table._meta.label_lower: save_table(archive, table) for table in kept}
            names = tables.stored_names(kept)
        hashes = {}
        for name in sorted(names):
            try:
                hashes[name] = save_file(archive, name)
            except FileNotFoundError:
                problems.append(f"the file {name} is missing")
                continue
            if promised_hash(name) not in (None, hashes[name]):
                problems.append(f"the file {name} has changed")
        archive.writestr(SECRET_KEY, settings.SECRET_KEY)
        about = {"format": FORMAT, "release": release(), "made_at": timezone.now().isoformat()}
        manifest = {**about, "migrations": migrations, "tables": counts, "files": hashes}
        archive.writestr(MANIFEST, json.dumps(manifest, indent=1))
    return Summary(sum(counts.values()), len(hashes), problems)
