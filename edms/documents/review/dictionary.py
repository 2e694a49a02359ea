"""The organisation's own words, and the misreadings that admins have corrected."""

import re
import unicodedata
from dataclasses import replace

from django.core.exceptions import ValidationError
from django.db import transaction
from django.db.models import Q, QuerySet
from django.utils.translation import gettext as _
from rapidfuzz.distance import Levenshtein

from edms.accounts.access import require_admin
from edms.accounts.models import User
from edms.audit.models import record
from edms.documents.models.page import DictionaryEntry, Page
from edms.documents.review.names import WORD, organisation_names
from edms.documents.review.pieces import is_broken, map_words, pieces_of
from recognition import result
from recognition.correction.dictionary import fold, is_word

LONGEST = 60
# Initials may be glued to a surname; they and the punctuation around it are no part of the word.
_CORE = re.compile(r"\W*(?:[^\W\d_]\.){0,2}(\w(?:.*\w)?)\W*", re.DOTALL)
_SHORTEST_LEARNED = 3
_CASE_ENDINGS = ("ого", "ому", "ая", "ем", "ий", "им", "ой", "ом", "ую", "ый", "ым", *"аеиуыюя", "")
_CONFIDENCE_OF_REPLACED = 0.99


def entries(query: str = "") -> QuerySet[DictionaryEntry]:
    wanted = fold(query.replace("\0", "").strip())
    matching = DictionaryEntry.objects.filter(Q(key__contains=wanted) | Q(folded_word__contains=wanted))
    return matching.select_related("added_by")


def own_words() -> frozenset[str]:
    return organisation_names().union(DictionaryEntry.objects.values_list("folded_word", flat=True))


def core(text: str) -> str:
    return match[1] if (match := _CORE.fullmatch(text)) else ""


def _may_be_replaced(misreading: str) -> bool:
    """A number or a real word may be right the next time."""
    letters = sum(map(str.isalpha, misreading))
    is_real = all(map(is_word, misreading.split("-")))
    return letters > len(misreading) / 2 and len(misreading.split()) == 1 and len(misreading) <= LONGEST and not is_real


def _store(user: User, word: str, misreading: str = "", page: Page | None = None) -> DictionaryEntry:
    DictionaryEntry.objects.filter(misreading=fold(word)).delete()  # it is a word after all
    values = {"word": word, "folded_word": fold(word), "misreading": misreading, "page": page, "added_by": user}
    entry, _created = DictionaryEntry.objects.update_or_create(key=misreading or fold(word), defaults=values)
    record(user, "dictionary.add", entry)
    return entry


def add(user: User, word: str, misreading: str = "") -> DictionaryEntry:
    """Add a word. A misreading that is already listed gets this word instead of its old one."""
    require_admin(user)
    word, misreading = (unicodedata.normalize("NFC", text).strip() for text in (word, fold(misreading)))
    if not WORD.fullmatch(word) or not 2 <= len(word) <= LONGEST:
        raise ValidationError(_("Type one word, of 2 to 60 letters."), code="not_a_word")
    if misreading and (
        core(misreading) != misreading or not _may_be_replaced(misreading) or misreading in {fold(word), *own_words()}
    ):
        raise ValidationError(
            _("A misreading must be one word that does not exist. Numbers and real words are never replaced."),
            code="not_a_misreading",
        )
    with transaction.atomic():
        return _store(user, word, misreading)


@transaction.atomic
def remove(user: User, entry: DictionaryEntry) -> None:
    require_admin(user)
    record(user, "dictionary.remove", entry)
    entry.delete()


def _is_listed(word: str) -> bool:
    return DictionaryEntry.objects.filter(folded_word=fold(word)).exists()


def learn(user: User, page: Page, word: result.Word, right: str, names: frozenset[str]) -> None:
    """Remember what an admin made of one word of a scan. `names` are never taken for misreadings."""
    read, right = fold(core(word.text)), core(right)
    if not WORD.fullmatch(right) or not _SHORTEST_LEARNED <= len(right) <= LONGEST:
        return
    raw = fold(core(word.uncorrected or ""))
    if raw and DictionaryEntry.objects.filter(misreading=raw, folded_word=read).exists():
        read = raw  # it is the replacement that was wrong
    is_slip = len(read) > _SHORTEST_LEARNED and 0 < Levenshtein.distance(read, fold(right)) <= max(len(right) // 3, 2)
    if is_slip and _may_be_replaced(read) and read not in names and not _is_listed(read):
        _store(user, right, read, page)
    elif not is_word(right) and not _is_listed(right):
        _store(user, right, page=page)


def unlearn(user: User, page: Page) -> None:
    """Forget what was learned from corrections of this page that have since been taken back."""
    text = fold(page.text)
    for entry in DictionaryEntry.objects.filter(page=page):
        if not re.search(rf"\b{re.escape(entry.folded_word)}\b", text):
            remove(user, entry)


def whole_words(pieces: list[str]) -> set[int]:
    """The positions of the pieces that are not halves of a word broken over two lines."""
    broken = {at for at, piece in enumerate(pieces[:-1]) if is_broken(piece)}
    return {at for at in range(len(pieces)) if at not in broken and at - 1 not in broken}


def _replacements() -> dict[str, str]:
    """A misread name stands for its other cases too: the slip is the same whatever the ending."""
    listed = dict(DictionaryEntry.objects.exclude(misreading="").values_list("misreading", "word"))
    declined: dict[str, str] = {}
    for misreading, word in listed.items():
        ending = next(end for end in _CASE_ENDINGS if misreading.endswith(end) and fold(word).endswith(end))
        wrong_stem, stem = misreading.removesuffix(ending), word[: len(word) - len(ending)]
        if word[0].isupper() and len(stem) > _SHORTEST_LEARNED and wrong_stem[-1:] == fold(stem[-1]):
            declined |= {wrong_stem + end: stem + end for end in _CASE_ENDINGS}
    return declined | listed


def replace_misreadings(page: result.Page, words: frozenset[str]) -> result.Page:
    """`words` are never replaced: yesterday's misreading may be the surname of today's new colleague."""
    if page.source != "ocr" or not (known := _replacements()):
        return page
    whole = whole_words(pieces_of(page))

    def mend(position: int, word: result.Word) -> result.Word:
        read = core(word.text)
        if fold(read) not in known or fold(read) in words or position not in whole or not _may_be_replaced(read):
            return word
        text = word.text.replace(read, _cased_like(known[fold(read)], read), 1)
        return replace(word, text=text, uncorrected=word.text, confidence=_CONFIDENCE_OF_REPLACED)

    return map_words(page, mend)


def _cased_like(word: str, model: str) -> str:
    if model.isupper():
        return word.upper()
    if model.islower():
        return word.lower()
    return word.title()
