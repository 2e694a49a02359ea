"""The scan as a PDF whose text can be selected. A worker builds it, so that a download is only a file read."""

from contextlib import suppress

from django.core.files.storage import default_storage
from django.db import transaction
from django_q.tasks import async_task

from edms.documents.models import Page, Version
from edms.documents.review.carrying import corrected_pieces, corrections_of
from edms.documents.review.pieces import with_pieces
from edms.documents.storage import original, store_by_hash
from recognition import export, result


def enqueue(version: Version) -> None:
    if version.pages.filter(width__gt=0).exists():
        async_task("edms.documents.searchable.build", version.pk)


def _with_corrections(page: Page) -> result.Page:
    reading = export.page_from_dict(page.layout)
    return with_pieces(reading, corrected_pieces(reading, corrections_of(page))) if page.is_corrected else reading


def build(version_id: int) -> None:
    version = Version.objects.get(pk=version_id)
    pages = list(version.pages.all())
    document = result.Document(tuple(map(_with_corrections, pages)))
    name, _ = store_by_hash("searchable", export.searchable_pdf(original(version), document))
    with transaction.atomic():
        older = str(Version.objects.select_for_update().get(pk=version_id).searchable_pdf)
        # A page that changed meanwhile has queued a newer build, which this one must not overwrite.
        if list(version.pages.values_list("revision", flat=True)) == [page.revision for page in pages]:
            Version.objects.filter(pk=version_id).update(searchable_pdf=name)
    # Each correction makes a whole new copy of the scan, so the ones before must go.
    if older and not Version.objects.filter(searchable_pdf=older).exists():
        with suppress(PermissionError):  # Windows keeps a file that is being downloaded
            default_storage.delete(older)
