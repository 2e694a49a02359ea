"""Saving an admin's text of a page."""

import re
from collections.abc import Collection
from dataclasses import replace

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _
from django_q.tasks import async_task
from rapidfuzz.distance import Levenshtein

from edms.accounts.access import require_admin
from edms.accounts.models import User
from edms.audit.models import record
from edms.documents import reading, search, searchable
from edms.documents.models import Status, Version
from edms.documents.models.page import Correction, Page
from edms.documents.review import dictionary
from edms.documents.review.carrying import corrected_pieces, corrections_of
from edms.documents.review.names import organisation_names
from edms.documents.review.pieces import cut_like, pieces_of, words_of
from recognition import export
from recognition.result import Word

LONGEST_ADDITION = 50_000  # characters


class Outdated(ValidationError):
    """The page has changed since the admin opened it."""


def tidy(text: str) -> str:
    return re.sub(r"[\x00-\x08\x0b-\x1f\ud800-\udfff\ufeff]", "", re.sub(r"\r\n?|[\v\f]", "\n", text)).strip()


def lock(page: Page) -> Version:
    """Hold the page's version until the transaction ends, and bring the page up to date."""
    version = Version.objects.select_for_update().get(pk=page.version_id)
    page.refresh_from_db()
    return version


def correct(user: User, page: Page, text: str, revision: int = 0, accepted: Collection[int] = ()) -> None:
    """Mark a page checked, with this text. `accepted` are the positions of words that were confirmed as they stand."""
    require_admin(user)
    names = organisation_names()  # slow the first time, so not while the database is locked
    with transaction.atomic():
        version = lock(page)
        made = _store(user, page, tidy(text), revision, accepted)
        changes = [[row.read, row.text] for row in made if row.read != row.text]
        record(user, "document.correct", version.document, version=version.number, page=page.number, changes=changes)
        if page.is_scan:
            chosen = [row for row in made if row.position in accepted or row.text.strip() != row.read.strip()]
            _teach(user, page, chosen, names)
        pass_on(user, version)


def _store(user: User, page: Page, text: str, revision: int, accepted: Collection[int]) -> list[Correction]:
    """Returns the corrections that are new."""
    if revision != page.revision:
        raise Outdated(_("This page has been corrected or read again since you opened it."), code="outdated")
    if len(text) > len(page.machine_text) + LONGEST_ADDITION:
        raise ValidationError(_("This text is too long for one page."), code="too_long")
    read, earlier, now = pieces_of(export.page_from_dict(page.layout)), corrections_of(page), timezone.now()
    kept, made = [], []
    for at, piece in enumerate(cut_like(read, text)):
        if at in earlier and earlier[at].text == piece:
            kept.append(earlier[at])
        elif piece != read[at] or at in accepted:
            made.append(Correction(page=page, position=at, read=read[at], text=piece, made_by=user, made_at=now))
    page.corrections.exclude(pk__in=[row.pk for row in kept if row.pk]).delete()
    Correction.objects.bulk_create([*(row for row in kept if not row.pk), *made])

    page.corrected_text, page.is_corrected, page.corrected_layout = text, True, None
    page.reviewed_by, page.reviewed_at, page.revision = user, now, revision + 1
    page.save()
    return made


def _teach(user: User, page: Page, corrections: list[Correction], names: frozenset[str]) -> None:
    dictionary.unlearn(user, page)
    machine = export.page_from_dict(page.layout)
    words, pieces = words_of(machine), corrected_pieces(machine, corrections_of(page))
    whole = dictionary.whole_words(pieces_of(machine)) & dictionary.whole_words(pieces)
    for row in corrections:
        if row.position in whole:
            dictionary.learn(user, page, _as_read(words, pieces, row.position), row.text, names)


def _as_read(words: list[Word], pieces: list[str], at: int) -> Word:
    """The word, with its other half if the reader had cut it in two. A half alone must not become a misreading."""
    readings = [words[at].text]
    for other in (at - 1, at + 1):
        if 0 <= other < len(words) and not pieces[other].strip():
            readings.append(" ".join(words[index].text for index in sorted((at, other))))
    closest = min(readings, key=lambda text: Levenshtein.distance(text.replace(" ", ""), pieces[at].strip()))
    return replace(words[at], text=closest)


def pass_on(user: User, version: Version) -> None:
    """Bring all that is made from a version's text up to date. Call it with the version locked."""
    if version.is_sendable:
        version.settle()
        search.index(version)
        async_task("edms.documents.proposals.refresh", version.pk)
        searchable.enqueue(version)
    elif version.status == Status.FAILED and version.text.strip():
        reading.retry(user, version)
