"""What official texts in general say about a word: how rare it is, and which words it keeps company with."""

import math
from collections import Counter
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray

DATA = Path(__file__).parent / "data"
LANGUAGES = ("ru", "uk", "en")
# Counts are stored per this many passages; a word that was never seen counts as seen in `_UNSEEN` of them.
PASSAGES = 10_000
_UNSEEN = 10
_STEM_LETTERS = 4
_ONE_ALPHABET = str.maketrans("іїєґыэ", "ииегие")


def stem(lemma: str) -> str:
    """The beginning that derived words share: «налог», «налоговый», «налогообложение»."""
    return lemma[:_STEM_LETTERS].translate(_ONE_ALPHABET)


@cache
def _counts(language: str) -> dict[str, int]:
    lines = (DATA / f"{language}.tsv").read_text(encoding="utf-8").splitlines()
    return {word: int(count) for word, count in map(str.split, lines)}


@cache
def word_counts() -> Counter[str]:
    merged = Counter[str]()
    for language in LANGUAGES:
        merged |= Counter(_counts(language))
    return merged


@cache
def _stem_counts() -> Counter[str]:
    stems = Counter[str]()
    for word, count in word_counts().items():
        stems[stem(word)] += count
    return stems


def _rarity(count: int) -> float:
    return math.log((PASSAGES + _UNSEEN) / (min(count, PASSAGES * 0.9) + _UNSEEN))


def word_rarity(lemma: str) -> float:
    return _rarity(word_counts().get(lemma, 0))


def stem_rarity(beginning: str) -> float:
    return _rarity(_stem_counts().get(beginning, 0))


@cache
def word_vectors() -> "tuple[dict[str, int], NDArray[np.float32]]":
    """Unit vectors of the commonest Russian words, near each other for words of one topic, and each word's row."""
    import numpy as np

    vectors = np.load(DATA / "ru_vectors.npy", allow_pickle=False).astype(np.float32)
    vectors /= np.linalg.norm(vectors, axis=1, keepdims=True)
    return dict(zip(_counts("ru"), range(len(vectors)), strict=False)), vectors
