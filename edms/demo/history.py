"""Gives the demo a past: sends, confirmations, a repeal and a new version. It is a job, so start-up does not wait."""

from datetime import timedelta

from django.core.files.base import ContentFile
from django.db import transaction
from django.utils import timezone

from departments.chart import Chart, staff
from edms.accounts.models import User
from edms.demo import regulations
from edms.documents import access, editing, ranking, reading
from edms.documents.models import Version
from edms.documents.uploading import upload, upload_version
from edms.familiarization.acknowledging import acknowledge
from edms.familiarization.forwarding import forward
from edms.familiarization.sending import send

LAST_FILE = "Положение о командировках, версия 2.docx"


def read(version: Version) -> Version:
    reading.read_version(version.pk)
    return Version.objects.get(pk=version.pk)


def circulate(director: User, text: regulations.Text, name: str, codes: list[str], *, laggards: int = 0) -> Version:
    """Send a text down to the staff of those departments. All confirm it but the last `laggards`."""
    version = read(upload(director, [ContentFile(regulations.word_file(text), name)]))
    editing.edit(director, version.document, {"kind": version.document.kind})
    send(director, version, codes, due_on=timezone.localdate() + timedelta(days=7))
    for department in Chart().departments.values():
        people = [appointment.user for appointment in staff([department])] if department.code in codes else []
        if people[1:]:
            forward(people[0], version.assignments.get(user=people[0]), [user.username for user in people[1:]])
    assignments = list(version.assignments.order_by("pk"))
    for assignment in assignments[: len(assignments) - laggards]:
        access.mark_opened(assignment.user, version)
        acknowledge(assignment.user, assignment)
    return version


def play() -> None:
    ranking.rank("", "")  # loads the libraries before the database is locked
    with transaction.atomic():
        if Version.objects.filter(file_name=LAST_FILE).exists():
            return
        director = User.objects.get(username="director")
        parking = circulate(director, regulations.PARKING, "Приказ 7.docx", ["facilities"])
        circulate(director, regulations.PASSES, "Приказ 19.docx", ["facilities"], laggards=1)
        editing.repeal(director, parking.document, "Заменён приказом № 19.")
        trips = circulate(director, regulations.TRIPS, "Положение о командировках.docx", ["accounting", "legal"])
        revised = ContentFile(regulations.word_file(regulations.TRIPS_REVISED), LAST_FILE)
        read(upload_version(director, trips.document, [revised]))
