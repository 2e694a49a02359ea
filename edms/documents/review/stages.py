"""A page after each stage of reading, worked out once for each choice of settings."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import lru_cache
from io import BytesIO
from typing import Any

from django.http import Http404
from django.utils.translation import gettext_lazy as _
from django.utils.translation import pgettext_lazy
from PIL import Image

from edms.documents import storage
from edms.documents.models import Page
from edms.documents.previews import LONGEST_SIDE
from edms.documents.review.dictionary import replace_misreadings
from edms.documents.review.setup import reading_settings
from recognition import Settings, UnreadableFile, result

PICTURES = {
    "grey": _("Grey"),
    "deskewed": _("Levelled"),
    "binarised": _("Black and white"),
    "rules_removed": _("Without rules"),
    "lines": _("Lines"),
    "words": _("Words"),
    "characters": pgettext_lazy("stage", "Characters"),
}


@dataclass(frozen=True)
class Trial:
    pictures: dict[str, bytes]  # JPEG
    uncorrected: result.Page
    page: result.Page


def try_settings(page: Page, options: Mapping[str, Any]) -> Trial:
    """Nothing is stored. 404 where the page is not a scan."""
    settings = reading_settings(options)
    trial = _trial(str(page.version.file), page.number, settings) if page.is_scan else None
    if trial is None:
        raise Http404
    return replace(trial, page=replace_misreadings(trial.page, settings.words))


@lru_cache(maxsize=4)
def _trial(file_name: str, number: int, settings: Settings) -> Trial | None:
    from recognition.intake import page_pixels
    from recognition.stages import show_stages

    try:
        pixels = page_pixels(storage.load(file_name), number, settings)
    except UnreadableFile:
        return None
    if pixels is None or min(pixels.shape[:2]) < 8:  # too small for the engine
        return None
    stages = show_stages(pixels, settings, number)
    pictures = {}
    for name, array in stages.pictures.items():
        picture = Image.fromarray(array)
        picture.thumbnail((LONGEST_SIDE, LONGEST_SIDE))
        picture.save(jpeg := BytesIO(), "JPEG", quality=82)
        pictures[name] = jpeg.getvalue()
    return Trial(pictures, stages.uncorrected, stages.page)
