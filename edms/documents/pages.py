"""Reads a version's pages into their rows."""

from collections.abc import Iterator
from typing import Any

import recognition
from edms.documents.models import Page, Version
from edms.documents.models.page import ReadingSetup
from edms.documents.review import tesseract
from edms.documents.review.dictionary import replace_misreadings
from edms.documents.review.setup import reading_settings
from edms.documents.storage import original
from recognition import export, result

PAGES_A_TURN = 8


def read_some_pages(version: Version) -> bool:
    """Whether that was the last of them."""
    unread = sorted(set(range(1, version.page_count + 1)) - set(version.pages.values_list("number", flat=True)))
    if unread:
        for page, disputed in read_pages(version, unread[:PAGES_A_TURN], reading_settings()):
            store_page(version, page, disputed)
    return len(unread) <= PAGES_A_TURN


def read_pages(
    version: Version, numbers: list[int], settings: recognition.Settings
) -> Iterator[tuple[result.Page, dict[str, str]]]:
    """Each page, with the words that the cross-check disputes."""
    file, cross_check = original(version), ReadingSetup.current().cross_check
    for read in recognition.read_pages(file, settings, numbers=numbers):
        page = replace_misreadings(read, settings.words)
        yield page, tesseract.disputed_words(file, page) if cross_check else {}


def store_page(version: Version, page: result.Page, disputed: dict[str, str] | None = None) -> None:
    """A page that is stored already stays as it is: an admin may have corrected it."""
    Page.objects.get_or_create(version=version, number=page.number, defaults=machine_fields(page, disputed or {}))


def machine_fields(page: result.Page, disputed: dict[str, str]) -> dict[str, Any]:
    width, height = (page.height, page.width) if page.rotation in (90, 270) else (page.width, page.height)
    return {
        "layout": export.page_to_dict(page),
        "machine_text": page.text,
        "confidence": page.confidence,
        "doubtful": page.doubtful or len(disputed) > (1 - result.REVIEW_BELOW) * len(list(page.words)),
        "disputed": disputed,
        "problem": page.problem or "",
        "width": width,
        "height": height,
        "rotation": page.rotation,
    }
