"""Where the data lives: the database, the files and the queue."""

import os
from typing import Any

import dj_database_url
from django.core.exceptions import ImproperlyConfigured

from edms.settings.base import EDMS_HOME


def database(url: str) -> dict[str, Any]:
    try:
        chosen = dict(dj_database_url.parse(url)) if url else {"ENGINE": SQLITE, "NAME": EDMS_HOME / "edms.sqlite3"}
    except ValueError:
        chosen = {}
    if chosen.get("ENGINE") == SQLITE:
        pragmas = "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL"
        return {**chosen, **KEPT, "OPTIONS": {"init_command": pragmas, "transaction_mode": "IMMEDIATE", "timeout": 30}}
    if chosen.get("ENGINE") == "django.db.backends.postgresql":
        options: Any = chosen.get("OPTIONS", {})
        return {**chosen, **KEPT, "OPTIONS": {"connect_timeout": 10, **options}}
    raise ImproperlyConfigured(
        "DATABASE_URL must look like postgres://USER:PASSWORD@HOST:5432/NAME, with special characters percent-encoded"
    )


def file_storage(bucket: str) -> dict[str, Any]:
    if not bucket:
        return {"BACKEND": "edms.operations.disk.DurableStorage"}
    name, _, prefix = bucket.partition("/")
    # The keys and the region come from boto3's usual variables.
    options = {"bucket_name": name, "location": prefix, "endpoint_url": os.environ.get("EDMS_S3_ENDPOINT") or None}
    return {"BACKEND": "storages.backends.s3.S3Storage", "OPTIONS": {**options, "file_overwrite": False}}


SQLITE = "django.db.backends.sqlite3"
KEPT = {"CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True}
DATABASES = {"default": database(os.environ.get("DATABASE_URL", ""))}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

MEDIA_ROOT = os.environ.get("EDMS_FILES") or EDMS_HOME / "files"
STORAGES = {
    "default": file_storage(os.environ.get("EDMS_S3_BUCKET", "")),
    "staticfiles": {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"},
}
