"""Blends competencies with history, and turns the scores into probabilities."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from edms.routing.competencies import Competencies
from edms.routing.document import Document
from edms.routing.history import History
from edms.routing.records import Example, Profile

# What history counts for: at its first document, and when there is plenty.
HISTORY_WEIGHTS = (0.3, 1.1)
# With this many past documents a department is half way to experienced.
HALF_EXPERIENCE = 15
NEWCOMER_BOOST = 2.0
# A logistic regression over `Scores.signals`, fitted by `python -m benchmarks.routing_calibration`.
CALIBRATION = (-3.49, 10.36, 2.97, -0.91, -3.38, -1.98)


class Scores(NamedTuple):
    values: NDArray[np.float64]
    evidence: NDArray[np.float64]
    """What each of the document's lemmas (columns) gave each profile (rows)."""
    experience: float

    def signals(self) -> NDArray[np.float64]:
        """For each profile: its strength and its lead over the best of the rest, plain and times experience."""
        values = np.maximum(self.values, 0)
        second, first = np.sort(np.append(values, 0))[-2:]
        lead = (values - np.where(values >= first, second, first)) / (first + 0.05)
        plain = [np.ones_like(values), np.sqrt(values), lead]
        return np.column_stack(plain + [self.experience * signal for signal in plain])

    def probabilities(self) -> NDArray[np.float64]:
        return np.asarray(1 / (1 + np.exp(-self.signals() @ CALIBRATION)))


class Scorer:
    def __init__(self, profiles: Sequence[Profile], history: Iterable[Example]) -> None:
        self._competencies = Competencies(profiles)
        self._history = History([profile.id for profile in profiles], history)

    def score(self, document: Document) -> Scores:
        stated, stated_evidence = self._competencies.score(document)
        learned, learned_evidence = self._history.score(document)
        experience = self._history.counts / (self._history.counts + HALF_EXPERIENCE)
        # A department with less history than the rest leans more on its competencies, or it would never win.
        trust = 1 + NEWCOMER_BOOST * np.maximum(0, experience.mean() - experience)
        weight = np.interp(experience.mean(), (0, 1), HISTORY_WEIGHTS)
        return Scores(
            trust * stated + weight * learned,
            stated_evidence + weight * learned_evidence,
            float(experience.mean()),
        )
