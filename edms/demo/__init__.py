"""A fictional organisation with a few scans, for `edms serve --demo`."""

from pathlib import Path

from django.conf import settings
from django.contrib.auth.hashers import make_password
from django.core.files.base import ContentFile
from django.db import transaction
from django_q.tasks import async_task

from departments.models import Department
from edms.accounts.models import User
from edms.demo.organisation import create_organisation
from edms.demo.samples import SAMPLES
from edms.demo.scans import scan_file
from edms.documents.uploading import upload
from edms.home import stored_secret


def install_demo() -> list[str]:
    """Fill an empty installation, and return the lines that say how to sign in.

    The password is generated for each installation, and one that has people of its own gets no demo accounts.
    """
    password_file = Path(settings.EDMS_HOME) / "demo-password"
    is_empty = not User.objects.exists() and not Department.objects.exists()
    if not is_empty and not password_file.exists():
        return ["This installation is in use, so the demo was not added. Set EDMS_HOME to an empty folder to try it."]
    password = stored_secret(password_file, 9)
    if is_empty:
        with transaction.atomic():
            create_organisation(make_password(password))
            director = User.objects.get(username="director")
            for sample in SAMPLES:
                upload(director, [ContentFile(scan_file(sample), sample.file_name)], sample.title)
            async_task("edms.demo.history.play")
    return [
        "Sign in as director, hr_head, hr_clerk, it_head, it_clerk or admin.",
        f"Password: {password}",
    ]
