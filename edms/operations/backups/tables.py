"""Rows of any model as JSON, and back.

The models come from the migrations, not from the code. So a backup fits the database even when the code is newer,
and no model's own `save` stands in the way of restoring it.
"""

import json
from base64 import b64encode
from collections.abc import Iterable, Iterator
from datetime import date, time, timedelta
from itertools import islice
from typing import Any

from django.db import connection, models
from django.db.migrations.loader import MigrationLoader
from django.utils.duration import duration_iso_string

Table = type[models.Model]
Migration = tuple[str, str]  # an app's label and a migration's name

# What only the running processes need: an app's label, or a model's.
PASSING = {"sessions", "django_q", "operations.worker"}
BATCH = 200


def is_kept(table: Table) -> bool:
    return not PASSING & {table._meta.app_label, table._meta.label_lower}


def tables_after(migrations: Iterable[Migration]) -> list[Table]:
    state = MigrationLoader(connection).project_state(list(migrations))
    tables = state.apps.get_models(include_auto_created=True)
    return [table for table in tables if table._meta.managed and not table._meta.proxy and is_kept(table)]


def columns(table: Table) -> list["models.Field[Any, Any]"]:
    return [
        field
        for field in table._meta.concrete_fields
        if not field.generated and (not isinstance(field, models.ForeignKey) or is_kept(field.related_model))
    ]


def plain(value: object) -> str:
    """Unlike Django's encoder this keeps microseconds, which hashes may cover."""
    if isinstance(value, date | time):
        return value.isoformat()
    if isinstance(value, timedelta):
        return duration_iso_string(value)
    if isinstance(value, bytes | memoryview):
        return b64encode(value).decode()
    return str(value)


def dump(table: Table) -> Iterator[bytes]:
    rows = table._base_manager.order_by("pk").values(*(field.attname for field in columns(table)))
    for row in rows.iterator(BATCH):
        yield json.dumps(row, default=plain, ensure_ascii=False).encode(errors="backslashreplace") + b"\n"


def revive(field: "models.Field[Any, Any]", value: object) -> object:
    if value is None:
        return models.Value(None, field) if isinstance(field, models.JSONField) and not field.null else None
    return field.to_python(value)


def load(table: Table, lines: Iterable[bytes]) -> int:
    """Insert the rows as they were, and say how many there are."""
    fields = columns(table)
    for field in fields:
        if isinstance(field, models.DateField | models.TimeField):
            field.auto_now = field.auto_now_add = False
    rows = (
        table(**{field.attname: revive(field, row[field.attname]) for field in fields})
        for row in map(json.loads, lines)
    )
    while batch := list(islice(rows, BATCH)):
        table._base_manager.bulk_create(batch)
    return table._base_manager.count()


def stored_names(tables: Iterable[Table]) -> set[str]:
    """Every file that a row refers to."""
    return {
        name
        for table in tables
        for field in table._meta.concrete_fields
        if isinstance(field, models.FileField)
        for name in table._base_manager.values_list(field.attname, flat=True).iterator()
        if name
    }
