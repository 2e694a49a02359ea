"""Where the data lives: the database, the files and the queue."""

import os
from importlib.util import find_spec
from pathlib import Path
from typing import Any

import dj_database_url
from django.core.exceptions import ImproperlyConfigured

from edms.settings import environment
from edms.settings.base import EDMS_HOME

SQLITE = "django.db.backends.sqlite3"
KEPT = {"CONN_MAX_AGE": 600, "CONN_HEALTH_CHECKS": True}


def require_extra(variable: str, module: str, extra: str) -> None:
    if not find_spec(module):
        raise ImproperlyConfigured(f'{variable} needs more packages: pip install "edms[{extra}]"')


def database(url: str) -> dict[str, Any]:
    try:
        chosen = dict(dj_database_url.parse(url)) if url else {"ENGINE": SQLITE, "NAME": EDMS_HOME / "edms.sqlite3"}
    except ValueError:
        chosen = {}
    if chosen.get("ENGINE") == SQLITE:
        pragmas = "PRAGMA journal_mode=WAL; PRAGMA synchronous=FULL"
        return {**chosen, **KEPT, "OPTIONS": {"init_command": pragmas, "transaction_mode": "IMMEDIATE", "timeout": 30}}
    if chosen.get("ENGINE") == "django.db.backends.postgresql":
        require_extra("DATABASE_URL", "psycopg", "postgres")
        options: Any = chosen.get("OPTIONS", {})
        return {**chosen, **KEPT, "OPTIONS": {"connect_timeout": 10, **options}}
    raise ImproperlyConfigured(
        "DATABASE_URL must look like postgres://USER:PASSWORD@HOST:5432/NAME, with special characters percent-encoded"
    )


def file_storage(bucket: str) -> dict[str, Any]:
    if not bucket:
        return {"BACKEND": "edms.operations.disk.DurableStorage"}
    require_extra("EDMS_S3_BUCKET", "storages", "s3")
    name, _, prefix = bucket.partition("/")
    # The keys and the region come from boto3's usual variables.
    options = {"bucket_name": name, "location": prefix, "endpoint_url": environment.text("EDMS_S3_ENDPOINT") or None}
    return {"BACKEND": "storages.backends.s3.S3Storage", "OPTIONS": {**options, "file_overwrite": False}}


DATABASES = {"default": database(environment.text("DATABASE_URL"))}
DEFAULT_AUTO_FIELD = "django.db.models.BigAutoField"

MEDIA_ROOT = Path(environment.text("EDMS_FILES") or EDMS_HOME / "files").expanduser().resolve()
STORAGES = {
    "default": file_storage(environment.text("EDMS_S3_BUCKET")),
    "staticfiles": {"BACKEND": "django.contrib.staticfiles.storage.StaticFilesStorage"},
}

EDMS_REDIS_URL = environment.text("REDIS_URL")
if EDMS_REDIS_URL:
    require_extra("REDIS_URL", "redis", "redis")
    if not EDMS_REDIS_URL.startswith(("redis://", "rediss://", "unix://")):
        raise ImproperlyConfigured("REDIS_URL must look like redis://HOST:6379/0")

EDMS_WORKERS = environment.number("EDMS_WORKERS", min(4, max(1, (os.cpu_count() or 1) - 1)), 0, 256)
EDMS_WORKER_NICENESS = environment.number("EDMS_WORKER_NICENESS", 5, 0, 19)
EDMS_JOB_TIMEOUT = environment.number("EDMS_JOB_TIMEOUT", 300, 1, 86_400)
Q_CLUSTER = {
    "name": "edms",
    "broker_class": "edms.operations.jobs.JobBroker",
    "timeout": EDMS_JOB_TIMEOUT,
    "retry": EDMS_JOB_TIMEOUT + 1,  # django-q insists on it; edms.operations.jobs does the retrying
    "catch_up": False,
    "log_level": "WARNING",
}
# function: what to call, with its arguments, once its tries have run out
EDMS_GIVE_UP_HANDLERS = {
    "edms.documents.reading.read_version": "edms.documents.reading.give_up",
    "edms.sheets.scanning.read_page": "edms.sheets.scanning.give_up",
    "edms.filled_forms.reading.read_page": "edms.filled_forms.reading.give_up",
    "edms.filled_forms.learning.fit": "edms.filled_forms.learning.give_up",
}
