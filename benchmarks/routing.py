"""Routing accuracy: python -m benchmarks.routing FOLDER [--dev]

FOLDER holds departments.json, history.jsonl and dev.jsonl. Without --dev the figures come from ten-fold
cross-validation on the history, which is the only place to choose settings.
"""

import argparse
import random
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path

from edms.routing import Example, Profile, Proposal, Router, is_sure, weigh_terms
from edms.routing.files import read_history, read_profiles

FOLDS = 10
HISTORY_SIZES = (0, 1, 5, 30)
GARBLED_SHARE = 0.03
GARBLINGS = 3
NOISE = "абвгдежзийклмнопрстуфхцчшщъыьэюя0123456789aceopx.,- "

Split = tuple[list[Example], list[Example]]
Result = tuple[Example, list[Proposal]]


def load(folder: Path) -> tuple[list[Profile], list[Example]]:
    history = read_history(folder / "history.jsonl")
    weighed = [replace(example, terms=weigh_terms(example.title, example.text)) for example in history]
    return read_profiles(folder / "departments.json"), weighed


def numbered(examples: Sequence[Example]) -> Iterator[tuple[int, Example]]:
    """Each example with its number among its department's."""
    seen = Counter[tuple[str, ...]]()
    for example in examples:
        yield seen[example.departments], example
        seen[example.departments] += 1


def first(examples: Sequence[Example], size: int) -> list[Example]:
    return [example for number, example in numbered(examples) if number < size]


def folds(history: Sequence[Example], size: int) -> Iterator[Split]:
    """Stratified folds, each of which learns from its own draw of up to `size` examples a department."""
    for fold in range(FOLDS):
        past = [example for number, example in numbered(history) if number % FOLDS != fold]
        random.Random(fold).shuffle(past)
        yield first(past, size), [example for number, example in numbered(history) if number % FOLDS == fold]


def garble(text: str, generator: random.Random) -> str:
    """Replaces, drops or adds characters; replacement is the commonest, as in OCR."""

    def slip(character: str) -> str:
        wrong = generator.choice(NOISE.replace(character, ""))
        return generator.choices([wrong, "", character + wrong], [3, 1, 1])[0]

    return "".join(slip(character) if generator.random() < GARBLED_SHARE else character for character in text)


def route(profiles: Sequence[Profile], splits: Sequence[Split], seed: int | None = None) -> list[Result]:
    generator = random.Random(seed)
    results = []
    for past, tested in splits:
        router = Router(profiles, past)
        for example in tested:
            parts = [part if seed is None else garble(part, generator) for part in (example.title, example.text)]
            results.append((example, router.rank(*parts)))
    return results


def top(results: Sequence[Result], places: int) -> float:
    hits = sum(any(p.department in example.departments for p in ranking[:places]) for example, ranking in results)
    return 100 * hits / len(results)


def describe_confidence(results: Sequence[Result]) -> str:
    bins: dict[int, float] = dict.fromkeys(range(11), 0.0)
    for example, (best, *_) in results:
        bins[int(best.confidence * 10)] += best.confidence - (best.department in example.departments)
    sure = [result for result in results if is_sure(result[1])]
    ticks = [sum(proposal.proposed for proposal in ranking) for _, ranking in results]
    return (
        f"calibration error {100 * sum(map(abs, bins.values())) / len(results):.1f}, "
        f"not sure {ticks.count(0) / len(ticks):.0%}, several {sum(count > 1 for count in ticks) / len(ticks):.0%}, "
        f"sure {len(sure) / len(results):.0%}" + (f" (right {top(sure, 1):.1f})" if sure else "")
    )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--dev", action="store_true", help="measure on dev.jsonl")
    options = parser.parse_args()
    profiles, history = load(options.folder)
    dev = read_history(options.folder / "dev.jsonl") if options.dev else []
    for size in HISTORY_SIZES:
        splits = [(first(history, size), dev)] if options.dev else list(folds(history, size))
        results = route(profiles, splits)
        print(f"{size:2} a department: top-1 {top(results, 1):.1f}, top-3 {top(results, 3):.1f};", end=" ")
        print(describe_confidence(results))
        if size in (HISTORY_SIZES[0], HISTORY_SIZES[-1]):
            garbled = [result for seed in range(GARBLINGS) for result in route(profiles, splits, seed)]
            print(f"   {GARBLED_SHARE:.0%} garbled: top-1 {top(garbled, 1):.1f}, top-3 {top(garbled, 3):.1f}")


if __name__ == "__main__":
    main()
