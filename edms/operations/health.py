"""Whether the installation can do its work."""

import logging
import shutil
from collections.abc import Callable
from pathlib import Path

from django.conf import settings
from django.core.files.storage import FileSystemStorage, default_storage
from django.core.management import CommandError

from edms.documents.models import Version
from edms.operations import bell
from edms.operations.models import Job
from edms.operations.supervisor import living_workers

logger = logging.getLogger(__name__)

LEAST_FREE_BYTES = 500 * 2**20  # room for the largest upload, and for the database to grow


def free_bytes() -> int:
    """On the fuller of the disks that hold the data folder and the files."""
    folders = [Path(settings.EDMS_HOME), Path(settings.MEDIA_ROOT)]
    return min(shutil.disk_usage(folder).free for folder in folders if folder.exists())


def database_answers() -> bool:
    Job.objects.exists()
    return True


def storage_has_our_files() -> bool:
    """Catches a share that is not mounted and a wrong bucket. One lost file is for `edms verify` to find."""
    names = Version.objects.order_by("-pk").values_list("file", flat=True)[:3]
    return not names or any(default_storage.exists(name) for name in names)


def passes(name: str, check: Callable[[], bool]) -> bool:
    try:
        return check()
    except Exception as error:
        logger.warning("The health check of %s failed: %s", name, error)
        return False


def report() -> dict[str, bool]:
    checks: dict[str, Callable[[], bool]] = {
        "database": database_answers,
        "storage": storage_has_our_files,
        "disk": lambda: free_bytes() >= LEAST_FREE_BYTES,
        "workers": lambda: living_workers().exists(),
    }
    if settings.EDMS_REDIS_URL:
        checks["redis"] = bell.ping
    return {name: passes(name, check) for name, check in checks.items()}


def require_shared_storage() -> None:
    """A worker without the files would fail every document that it took."""
    if not passes("storage", storage_has_our_files):
        place = settings.MEDIA_ROOT if isinstance(default_storage, FileSystemStorage) else "the S3 bucket"
        raise CommandError(f"the installation's files are not in {place}. Set EDMS_FILES or EDMS_S3_BUCKET.")
