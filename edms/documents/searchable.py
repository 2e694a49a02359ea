"""The scan as a PDF whose text can be selected. A worker builds it, so that a download is only a file read."""

from django_q.tasks import async_task

from edms.documents.models import Version
from edms.documents.storage import original, store_by_hash
from recognition import export, result


def enqueue(version: Version) -> None:
    if version.pages.filter(width__gt=0).exists():
        async_task("edms.documents.searchable.build", version.pk)


def build(version_id: int) -> None:
    version = Version.objects.get(pk=version_id)
    document = result.Document(tuple(export.page_from_dict(page.layout) for page in version.pages.all()))
    name, _ = store_by_hash("searchable", export.searchable_pdf(original(version), document))
    Version.objects.filter(pk=version_id).update(searchable_pdf=name)
