import re

from edms.documents.models import SearchText, Version
from edms.documents.models.document import VersionQuerySet

MOST_WORDS = 20


def fold(text: str) -> str:
    """SQLite does not fold the case of Cyrillic, so both sides are folded here."""
    return text.casefold().replace("ё", "е")


def index(version: Version) -> None:
    """Call whenever a version's title or text changes."""
    SearchText.objects.update_or_create(
        version=version, defaults={"text": fold(f"{version.document.title}\n{version.text}")}
    )


def search(versions: VersionQuerySet, query: str) -> VersionQuerySet:
    """Those that contain every word of the query."""
    words = re.findall(r"\w{1,100}", fold(query))[:MOST_WORDS]
    if query.strip() and not words:
        return versions.none()
    for word in words:
        versions = versions.filter(search_text__text__contains=word)
    return versions
