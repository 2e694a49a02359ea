"""Scores a document by where similar ones were sent.

This is ridge regression solved from the other side. Rather than fit weights for every department in advance, it
expresses the one new document as a blend of the past ones and blends their departments likewise. The scores are the
same, and there is no model to train, store or refresh.
"""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import chain, count

import numpy as np
from numpy.typing import NDArray
from scipy import sparse
from scipy.sparse.linalg import LinearOperator, cg

from edms.routing.document import Document, terms_of
from edms.routing.records import Example

REGULARISATION = 0.5
_TOLERANCE = 0.02
_MOST_STEPS = 30


class History:
    def __init__(self, departments: Sequence[str], examples: Iterable[Example]) -> None:
        rows = {department: row for row, department in enumerate(departments)}
        documents: list[Mapping[str, int]] = []
        sends: list[tuple[int, int]] = []
        for example in examples:
            known = {rows[department] for department in example.departments if department in rows}
            # What went to every department says nothing about which one to choose.
            if 0 < len(known) < len(rows) and (terms := terms_of(example)):
                sends += [(row, len(documents)) for row in known]
                documents.append(terms)
        cells = tuple(np.array(sends, np.int32).reshape(-1, 2).T)
        self._sends = sparse.csr_array((np.ones(len(sends), np.float32), cells), shape=(len(rows), len(documents)))
        self.counts: NDArray[np.float64] = self._sends.sum(axis=1).astype(np.float64)
        if documents:
            self._index(documents)

    def _index(self, documents: Sequence[Mapping[str, int]]) -> None:
        self._columns: dict[str, int] = defaultdict(count().__next__)
        starts = np.cumsum([0, *map(len, documents)], dtype=np.int32)
        columns = np.fromiter(map(self._columns.__getitem__, chain.from_iterable(documents)), np.int32)
        weights = np.fromiter(chain.from_iterable(terms.values() for terms in documents), np.float32)
        # The organisation's own boilerplate is common here, however rare it is elsewhere.
        self._rarity = np.log((len(documents) + 2) / (np.bincount(columns) + 1)).astype(np.float32)
        weights *= self._rarity[columns]
        weights /= np.repeat(np.sqrt(np.add.reduceat(weights**2, starts[:-1])) + 1e-9, np.diff(starts))
        self._documents = sparse.csr_array((weights, columns, starts))
        self._totals = self._sends @ self._documents

    def score(self, document: Document) -> tuple[NDArray[np.float64], NDArray[np.float64]]:
        """Each department's score, and how typical of it each of the document's lemmas is."""
        evidence = np.zeros((len(self.counts), len(document.columns)))
        shared = [lemma for lemma in document.columns if lemma in self._columns] if self.counts.any() else []
        if not shared:
            return np.zeros(len(self.counts)), evidence
        columns = [self._columns[lemma] for lemma in shared]
        query = np.zeros(len(self._columns), np.float32)
        query[columns] = [document.frequencies[lemma] for lemma in shared] * self._rarity[columns]
        # Words that no past document has count against the likeness, as the rarest words that there are.
        unseen = [weight for lemma, weight in document.frequencies.items() if lemma not in self._columns]
        query /= np.hypot(np.linalg.norm(query), np.linalg.norm(unseen) * self._rarity.max())

        scores = self._sends @ self._blend(query)
        experienced = self.counts > 0
        typical = self._totals[:, columns].toarray() / np.maximum(self.counts, 1)[:, None]
        if experienced.sum() > 1:
            scores[experienced] -= scores[experienced].mean()
            typical -= typical[experienced].mean(axis=0)
        evidence[:, [document.columns[lemma] for lemma in shared]] = np.maximum(0, typical) * query[columns]
        return scores.astype(np.float64), evidence

    def _blend(self, query: NDArray[np.float32]) -> NDArray[np.float32]:
        past = self._documents
        likeness = LinearOperator(
            (past.shape[0],) * 2, lambda blend: past @ (past.T @ blend) + REGULARISATION * blend, dtype=np.float32
        )
        return np.asarray(cg(likeness, past @ query, rtol=_TOLERANCE, maxiter=_MOST_STEPS)[0], np.float32)
