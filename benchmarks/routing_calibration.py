"""Fits `edms.routing.scoring.CALIBRATION`: python -m benchmarks.routing_calibration FOLDER

Every document in FOLDER/history.jsonl has exactly one department, and real ones do not. So some are also scored
with their department taken away, and some joined in pairs.
"""

import argparse
import random
from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np
from numpy.typing import NDArray
from scipy.optimize import minimize

from benchmarks.routing import HISTORY_SIZES, folds, load
from edms.routing import Example, Profile
from edms.routing.document import Document
from edms.routing.scoring import Scorer

PAIRS_A_FOLD = 8


def joined(one: Example, other: Example) -> Example:
    return Example(f"{one.title}. {other.title}", f"{one.text} {other.text}", one.departments + other.departments)


def observe(
    profiles: Sequence[Profile], past: Sequence[Example], tested: Sequence[Example]
) -> Iterator[tuple[NDArray[np.float64], list[bool]]]:
    scorer = Scorer(profiles, past)
    for example in tested:
        signals = scorer.score(Document(example.title, example.text)).signals()
        yield signals, [profile.id in example.departments for profile in profiles]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    profiles, history = load(parser.parse_args().folder)
    generator = random.Random(0)
    observed: list[tuple[NDArray[np.float64], list[bool]]] = []
    for size in HISTORY_SIZES:
        for past, tested in folds(history, size):
            pairs = [joined(*generator.sample(tested, 2)) for _ in range(PAIRS_A_FOLD)]
            observed += observe(profiles, past, tested + pairs)
            absent = generator.choice(profiles)
            orphans = [example for example in tested if absent.id in example.departments]
            observed += observe([profile for profile in profiles if profile != absent], past, orphans)
    signals, right = (np.concatenate(column) for column in zip(*observed, strict=True))

    def loss(weights: NDArray[np.float64]) -> float:
        logits = signals @ weights
        return float((np.logaddexp(0, logits) - right * logits).sum() + 0.05 * weights @ weights)

    print(f"CALIBRATION = {tuple(minimize(loss, np.zeros(signals.shape[1])).x.round(2).tolist())}")


if __name__ == "__main__":
    main()
