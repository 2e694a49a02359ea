"""What official texts in general say about a word: how rare it is, and which words it keeps company with."""

import math
from collections import Counter, defaultdict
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
_SHORTEST_REPAIRED = 5
_ONE_ALPHABET = str.maketrans("іїєґыэ", "ииегие")


def stem(lemma: str) -> str:
    """The beginning that derived words share: «налог», «налоговый», «налогообложение»."""
    return lemma[:_STEM_LETTERS].translate(_ONE_ALPHABET)


@cache
def _counts(language: str) -> dict[str, int]:
    lines = (DATA / f"{language}.tsv").read_text(encoding="utf-8").splitlines()
    return {word: int(count) for word, count in map(str.split, lines)}


@cache
def _word_counts() -> Counter[str]:
    merged = Counter[str]()
    for language in LANGUAGES:
        merged |= Counter(_counts(language))
    return merged


@cache
def _stem_counts() -> Counter[str]:
    stems = Counter[str]()
    for word, count in _word_counts().items():
        stems[stem(word)] += count
    return stems


def _rarity(count: int) -> float:
    return math.log((PASSAGES + _UNSEEN) / (min(count, PASSAGES * 0.9) + _UNSEEN))


def word_rarity(lemma: str) -> float:
    return _rarity(_word_counts().get(lemma, 0))


def stem_rarity(beginning: str) -> float:
    return _rarity(_stem_counts().get(beginning, 0))


@cache
def _words_by_half() -> dict[tuple[int, str], list[str]]:
    """Words by their first and by their last letters: one slip cannot spoil both."""
    index = defaultdict(list)
    for word, _ in _word_counts().most_common():
        index[0, word[:2]].append(word)
        index[len(word), word[-3:]].append(word)
    return dict(index)


def nearest_word(lemma: str) -> str:
    """The common word that is one letter away, or else the lemma itself."""
    from rapidfuzz import process
    from rapidfuzz.distance import Levenshtein

    if len(lemma) < _SHORTEST_REPAIRED or lemma in _word_counts():
        return lemma
    keys = [(0, lemma[:2]), *((len(lemma) + change, lemma[-3:]) for change in (0, 1, -1))]
    choices = [word for key in keys for word in _words_by_half().get(key, ())]
    found = process.extractOne(lemma, choices, scorer=Levenshtein.distance, score_cutoff=1)
    return found[0] if found else lemma


@cache
def word_vectors() -> "tuple[dict[str, int], NDArray[np.float32]]":
    """Unit vectors of the commonest Russian words, near each other for words of one topic, and each word's row."""
    import numpy as np

    vectors = np.load(DATA / "ru_vectors.npy", allow_pickle=False).astype(np.float32)
    vectors /= np.linalg.norm(vectors, axis=1, keepdims=True)
    return dict(zip(_counts("ru"), range(len(vectors)), strict=False)), vectors
