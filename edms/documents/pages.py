"""Reads a version's pages into their rows."""

from django.db import transaction

import recognition
from edms.documents.models import Page, Version
from edms.documents.storage import original
from recognition import export, result

PAGES_A_TURN = 8


def read_some_pages(version: Version) -> bool:
    """Whether that was the last of them."""
    unread = sorted(set(range(1, version.page_count + 1)) - set(version.pages.values_list("number", flat=True)))
    if unread:
        for page in recognition.read_pages(original(version), numbers=unread[:PAGES_A_TURN]):
            store_page(version, page)
    return len(unread) <= PAGES_A_TURN


@transaction.atomic
def store_page(version: Version, page: result.Page) -> None:
    width, height = (page.height, page.width) if page.rotation in (90, 270) else (page.width, page.height)
    reading = {
        "layout": export.page_to_dict(page),
        "machine_text": page.text,
        "confidence": page.confidence,
        "doubtful": page.doubtful,
        "problem": page.problem or "",
        "width": width,
        "height": height,
        "rotation": page.rotation,
    }
    Page.objects.update_or_create(version=version, number=page.number, defaults=reading)
    Version.objects.filter(pk=version.pk).update(attempts=1)
