"""Text with some of its words marked, as plain data that templates escape."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from edms.documents.models import SearchText, Version
from edms.documents.terms import QueryWord, occurrences

Span = tuple[int, int]
MOST_HITS = 30  # looked at in a text, to choose its passages
MOST_PASSAGES = 2
BEFORE, AFTER = 60, 140  # characters around a passage's first hit


class Marked(NamedTuple):
    text: str
    matches: list[Span]  # in order, without overlaps

    @property
    def pieces(self) -> Iterator[tuple[str, bool]]:
        done = 0
        for start, end in self.matches:
            yield from ((self.text[done:start], False), (self.text[start:end], True))
            done = end
        yield self.text[done:], False


def worth_marking(words: list[QueryWord]) -> list[QueryWord]:
    """Beside a real word, «о» and «по» would only be noise."""
    return [word for word in words if len(word.written) > 2 or word.written.isdigit()] or words


def mark_words(text: str, words: list[QueryWord]) -> Marked:
    return Marked(text, [(start, end) for start, end, _ in occurrences(text, worth_marking(words))])


def mark_quotes(text: str, quotes: Iterable[str]) -> Marked:
    either = "|".join(map(re.escape, sorted(filter(None, quotes), key=len, reverse=True)))
    return Marked(text, [match.span() for match in re.finditer(rf"(?<!\w)(?:{either})(?!\w)", text)] if either else [])


def passages(text: str, words: list[QueryWord]) -> list[Marked]:
    """The places that hold the most of the query's words, in the text's order."""
    words = worth_marking(words)
    hits = [hit for word in words for hit in islice(occurrences(text, [word]), MOST_HITS)]

    def variety(start: int) -> int:
        return len({word for at, _, word in hits if start <= at < start + AFTER})

    starts: list[int] = []
    for start in sorted({hit[0] for hit in hits}, key=lambda start: (-variety(start), start)):
        if len(starts) < MOST_PASSAGES and all(abs(start - other) > BEFORE + AFTER for other in starts):
            starts.append(start)
    return [mark_words(around(text, start), words) for start in sorted(starts)]


def around(text: str, start: int) -> str:
    lead, rest = text[max(0, start - BEFORE) : start], text[start : start + AFTER]
    if start > BEFORE:
        lead = "… " + re.sub(r"^\S*", "", lead)
    if start + AFTER < len(text):
        rest = rest.rsplit(None, 1)[0] + " …"
    return " ".join((lead + rest).split())


def passages_of(versions: Sequence[Version], words: list[QueryWord]) -> dict[int, list[Marked]]:
    """By version id, in one query."""
    if not words:
        return {}
    texts = SearchText.objects.filter(version__in=[version.pk for version in versions]).values_list("pk", "text")
    return {version_id: passages(text, words) for version_id, text in texts}
