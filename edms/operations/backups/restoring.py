"""Fills an empty installation from a backup. Rows come last and all at once, so a cut-off run can be repeated.

A backup names its migrations, so a migration that has been released must never be removed or squashed.
"""

import json
import zlib
from hashlib import file_digest
from pathlib import Path
from typing import Any
from zipfile import BadZipFile, ZipFile

from django.conf import settings
from django.core.files import File
from django.core.files.storage import default_storage
from django.core.management import CommandError, call_command
from django.core.management.color import no_style
from django.db import DataError, connection, transaction
from django.db.migrations.executor import MigrationExecutor
from django.db.migrations.loader import MigrationLoader

from edms.documents import search
from edms.documents.models import Version
from edms.operations.backups import tables
from edms.operations.backups.saving import FORMAT, MANIFEST, SECRET_KEY, Summary, applied_migrations
from edms.operations.disk import writing_whole
from edms.operations.verifying import stored_hash


def read_manifest(archive: ZipFile) -> dict[str, Any]:
    if MANIFEST not in archive.namelist():
        raise CommandError("this ZIP file is not a backup of EDMS.")
    manifest: dict[str, Any] = json.loads(archive.read(MANIFEST))
    if manifest["format"] != FORMAT or set(map(tuple, manifest["migrations"])) - set(
        MigrationLoader(connection).graph.nodes
    ):
        raise CommandError(f"the backup is of a newer release of EDMS ({manifest['release']}). Upgrade first.")
    return manifest


def require_empty(migrations: set[tables.Migration]) -> None:
    applied = set(applied_migrations())
    content = {settings.AUTH_USER_MODEL.lower(), "departments.department", "documents.document"}
    present = tables.tables_after(applied) if applied else []
    if any(table._base_manager.exists() for table in present if table._meta.label_lower in content):
        raise CommandError("this installation is not empty. Restore into a new EDMS_HOME, or a new database.")
    if applied - migrations:
        raise CommandError("this database is of a newer release than the backup. Restore into a new one.")


def restore_file(archive: ZipFile, name: str, digest: str) -> None:
    if default_storage.exists(name):
        if stored_hash(name) == digest:
            return
        default_storage.delete(name)
    with archive.open(f"files/{name}") as entry:
        if file_digest(entry, "sha256").hexdigest() != digest:  # type: ignore[call-overload]
            raise BadZipFile(f"{name} has changed")
        entry.seek(0)
        default_storage.save(name, File(entry))


def migrate_to(migrations: list[tables.Migration]) -> None:
    executor = MigrationExecutor(connection)
    whole_plan = executor.migration_plan(executor.loader.graph.leaf_nodes())
    executor.migrate(None, [step for step in whole_plan if (step[0].app_label, step[0].name) in migrations])


@transaction.atomic
def restore_rows(archive: ZipFile, kept: list[tables.Table], counts: dict[str, int]) -> None:
    """Foreign keys are checked at the commit, so the tables need no order."""
    with connection.cursor() as cursor:
        for table in kept:
            label = table._meta.label_lower
            if table._base_manager.exists():  # rows that migrations made
                cursor.execute(f"DELETE FROM {connection.ops.quote_name(table._meta.db_table)}")
            with archive.open(f"tables/{label}.jsonl") as lines:
                try:
                    if tables.load(table, lines) != counts[label]:
                        raise BadZipFile(f"{label} lacks rows")
                except DataError as error:
                    raise CommandError(f"this database cannot hold a value in {label}: {error}") from error
        for statement in connection.ops.sequence_reset_sql(no_style(), kept):
            cursor.execute(statement)


def restore(path: Path) -> Summary:
    try:
        with ZipFile(path) as archive:
            manifest = read_manifest(archive)
            migrations = [(app, name) for app, name in manifest["migrations"]]
            require_empty(set(migrations))
            for name, digest in manifest["files"].items():
                restore_file(archive, name, digest)
            with writing_whole(Path(settings.EDMS_HOME) / SECRET_KEY, 0o600) as file:
                file.write(archive.read(SECRET_KEY))
            migrate_to(migrations)
            restore_rows(archive, tables.tables_after(migrations), manifest["tables"])
    except (BadZipFile, EOFError, KeyError, UnicodeDecodeError, json.JSONDecodeError, zlib.error) as error:
        raise CommandError(f"{path} is damaged, cut off or not a backup ({error}). No rows were restored.") from error
    call_command("migrate", interactive=False, verbosity=0)
    for version in Version.objects.select_related("document").iterator():
        search.index(version)
    return Summary(sum(manifest["tables"].values()), len(manifest["files"]))
