"""Turns evidence into the words, and their places, that the director sees highlighted."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

from edms.routing.document import Document
from edms.routing.records import Proposal, Span
from edms.routing.tokens import Token

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

MOST_WORDS = 8
_WEAKEST_WORD = 0.12  # as a share of the strongest


def merge_spans(spans: Iterable[Span]) -> tuple[Span, ...]:
    merged: list[Span] = []
    for start, end in sorted(spans):
        if merged and start < merged[-1][1]:
            merged[-1] = (merged[-1][0], max(end, merged[-1][1]))
        else:
            merged.append((start, end))
    return tuple(merged)


def quote(text: str, spans: Iterable[Span]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(text[start:end] for start, end in spans))


def _places(tokens: Iterable[Token]) -> dict[str, list[Span]]:
    places = defaultdict(list)
    for token in tokens:
        places[token.lemma].append((token.start, token.end))
    return places


class Explainer:
    def __init__(self, document: Document) -> None:
        self._text = document.text
        self._lemmas = list(document.columns)
        self._in_text, self._in_title = _places(document.text_tokens), _places(document.title_tokens)
        # A word is quoted as it first stands in the text, or failing that in the title.
        self._written = {token.lemma: token.written for token in reversed(document.text_tokens + document.title_tokens)}

    def explain(
        self, department: str, evidence: "NDArray[np.float64]", named: Sequence[Span], addresses: Sequence[Span]
    ) -> Proposal:
        """A proposal that has its reasons, but no verdict yet."""
        strong = (evidence > _WEAKEST_WORD * evidence.max(initial=0)).nonzero()[0]
        lemmas = [self._lemmas[column] for column in strong[(-evidence[strong]).argsort(kind="stable")][:MOST_WORDS]]
        names = quote(self._text, named)
        words = (*names, *(self._written[lemma] for lemma in lemmas), *quote(self._text, addresses[:1]))
        return Proposal(
            department,
            confidence=0,
            proposed=False,
            words=tuple(dict.fromkeys(words)),
            spans=merge_spans([*named, *addresses, *(span for lemma in lemmas for span in self._in_text[lemma])]),
            title_spans=merge_spans(span for lemma in lemmas for span in self._in_title[lemma]),
            named=names,
            everyone=bool(addresses),
        )
