"""Routing speed in a large organisation: python -m benchmarks.routing_speed FOLDER

The departments and the history are drawn from the words of FOLDER/history.jsonl. The peer is pymorphy3 alone,
lemmatising every word of the same text. All times are CPU seconds.
"""

import argparse
import json
import random
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import pymorphy3

from benchmarks.routing import garble
from edms.routing import Example, Profile, Router, lemma_candidates, tokens, weigh_terms
from edms.routing.files import read_history
from edms.routing.morphology import WORD, look_up

DEPARTMENTS = 300
PAST_DOCUMENTS = 10_000
CHARACTERS = 20 * 2_500


@contextmanager
def timed(label: str, peer: float) -> Iterator[None]:
    start = time.process_time()
    yield
    seconds = time.process_time() - start
    print(f"{label:44}{seconds:6.2f} s{seconds / peer:6.2f} of the peer")


def forget_words() -> None:
    for cached in (look_up, lemma_candidates, tokens.read_word):
        cached.cache_clear()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    real = read_history(parser.parse_args().folder / "history.jsonl")
    generator = random.Random(0)
    text = "\n".join(example.text for example in real)[:CHARACTERS]
    terms = [weigh_terms(example.title, example.text) for example in real]
    vocabulary = sorted(set().union(*terms))

    def phrase(length: int) -> str:
        return " ".join(generator.sample(list(generator.choice(terms)), length))

    profiles = [
        Profile(str(number), f"Отдел {phrase(2)}", phrase(25), tuple(phrase(2) for _ in range(10)), (phrase(2),))
        for number in range(DEPARTMENTS)
    ]
    stored = [
        json.dumps({**generator.choice(terms), **dict.fromkeys(generator.sample(vocabulary, 50), 40)})
        for _ in range(PAST_DOCUMENTS)
    ]

    analyzer, start = pymorphy3.MorphAnalyzer(), time.process_time()
    for word in WORD.findall(text):
        analyzer.parse(word)
    peer = time.process_time() - start

    Router(profiles).rank("", "Разминка")
    with timed("decode the stored terms", peer):
        history = [Example("", "", (generator.choice(profiles).id,), json.loads(row)) for row in stored]
    with timed("build the router", peer):
        router = Router(profiles, history)
    for label, pages in (("rank 20 pages", text), ("rank 20 pages, 3% garbled", garble(text, generator))):
        forget_words()
        with timed(f"{label}, every word new", peer):
            router.rank("", pages)
    router.rank("", text)
    with timed("rank 20 pages, words seen before", peer):
        router.rank("", text)


if __name__ == "__main__":
    main()
