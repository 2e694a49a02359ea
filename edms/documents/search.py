"""Full-text search over lemmas, through FTS5 on SQLite and tsvector on PostgreSQL."""

from collections import Counter
from collections.abc import Sequence

from django.db import connection
from django.db.models import Case, When
from django.db.models.expressions import RawSQL

from edms.documents.models import SearchText, Version
from edms.documents.models.document import VersionQuerySet
from edms.documents.terms import QueryWord, query_words, terms_of
from edms.routing.morphology import WORD

# A term's first character says where it stands. That lets both databases rank alike.
IN_TEXT, IN_HEADING, FREQUENT = "", "^", "+"
FREQUENT_FROM = 4
MOST_BYTES = 700_000  # PostgreSQL takes a vector of up to a megabyte


def index(version: Version) -> None:
    """Call whenever a version's text or its document's details change."""
    text = version.text
    stored = SearchText.objects.filter(version=version).first()
    if stored and stored.text == text and stored.terms:
        body = [term for term in stored.terms.split() if not term.startswith(IN_HEADING)]
    else:
        body = text_terms(text)
    terms = " ".join(heading_terms(version) + body)
    SearchText.objects.update_or_create(version=version, defaults={"text": text, "terms": terms})


def heading_terms(version: Version) -> list[str]:
    document = version.document
    date = f"{document.issued_on:%d.%m.%Y}" if document.issued_on else ""
    words = WORD.findall(f"{document.title} {document.kind} {document.number} {date} {version.file_name}")
    return sorted({IN_HEADING + term for word in words for term in terms_of(word)})


def text_terms(text: str) -> list[str]:
    counts = Counter[str]()
    for word, count in Counter(WORD.findall(text)).items():
        counts.update(dict.fromkeys(terms_of(word), count))
    terms, size = [], 0
    for term, count in counts.most_common():
        for mark in (IN_TEXT, FREQUENT) if count >= FREQUENT_FROM else (IN_TEXT,):
            terms.append(mark + term)
            size += len(terms[-1].encode()) + 4
        if size > MOST_BYTES:
            break
    return terms


def having(words: list[QueryWord], marks: Sequence[str]) -> RawSQL:
    """The ids of the versions that have every word under one of those marks."""
    if connection.vendor == "postgresql":
        whole, beginning, either, both = "'{}'", "'{}':*", " | ", " & "
        sql = "SELECT version_id FROM documents_searchtext WHERE vector @@ %s::tsquery"
    else:
        whole, beginning, either, both = '"{}"', '"{}"*', " OR ", " AND "
        sql = "SELECT rowid FROM documents_fulltext WHERE documents_fulltext MATCH %s"
    clauses = []
    for word in words:
        choices = [whole.format(mark + term) for mark in marks for term in sorted(word.terms)]
        choices += [beginning.format(mark + word.written) for mark in marks if word.is_beginning]
        clauses.append(f"({either.join(choices)})")
    return RawSQL(sql, [both.join(clauses)])


def search(versions: VersionQuerySet, query: str) -> VersionQuerySet:
    """Those with every word of the query: first in the title, then often in the text, then anywhere; newest first."""
    words = query_words(query)
    if not words:
        return versions.none() if query.strip() else versions
    closeness = Case(
        When(pk__in=having(words, [IN_HEADING]), then=0),
        When(pk__in=having(words, [IN_HEADING, FREQUENT]), then=1),
        default=2,
    )
    return versions.filter(pk__in=having(words, [IN_HEADING, IN_TEXT])).order_by(closeness, "-pk")
