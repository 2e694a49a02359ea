"""Tidying what people type, and comparing it whatever its letter case, spacing, and ё or е."""

import re

from django.db.models import Q

MOST_WORDS, LONGEST_WORD = 8, 60


def one_line(text: str) -> str:
    """Without line breaks, control characters, or the halves of characters that a database refuses."""
    return re.sub(r"[\s\x00-\x1f\x7f-\x9f\ud800-\udfff]+", " ", text).strip()


def fold(text: str) -> str:
    return " ".join(text.casefold().replace("ё", "е").split())


def containing(query: str, *fields: str) -> Q:
    """Each word is in one of the fields. SQLite's `icontains` knows the case of Latin letters only."""
    condition = Q()
    for word in fold(query.replace("\0", " ")).split()[:MOST_WORDS]:
        pattern = "".join(map(any_case, word[:LONGEST_WORD]))
        condition &= Q(*((f"{field}__regex", pattern) for field in fields), _connector=Q.OR)
    return condition


def any_case(character: str) -> str:
    if character.isalnum():
        return "[еёЕЁ]" if character == "е" else f"[{character}{character.upper()}]"
    return f"\\{character}" if character.isascii() else character
