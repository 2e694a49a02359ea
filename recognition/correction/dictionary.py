"""Which words exist, and how common they are."""

import gzip
import math
from collections import defaultdict
from functools import cache, cached_property, lru_cache
from pathlib import Path
from typing import Any

LANGUAGES = ("ru", "uk", "en")
RAREST = -15.0  # the log-frequency of a word that only morphology knows
_FOLDER = Path(__file__).parent.parent / "weights"


def fold(word: str) -> str:
    return word.lower().replace("ё", "е").replace("’", "'")


def similar(word: str, words: list[str], limit: int = 8) -> list[str]:
    """The words that a slip or two could have turned into this one."""
    from rapidfuzz import process
    from rapidfuzz.distance import Levenshtein

    slips = 1 + (len(word) > 4) + (len(word) > 10)
    return [
        match[0] for match in process.extract(word, words, scorer=Levenshtein.distance, score_cutoff=slips, limit=limit)
    ]


class Dictionary:
    def __init__(self, language: str) -> None:
        self.language = language
        lines = gzip.decompress((_FOLDER / f"words_{language}.txt.gz").read_bytes()).decode().splitlines()
        groups = [(int(count), words) for count, *words in map(str.split, reversed(lines))]
        total = sum(count * len(words) for count, words in groups)
        self._frequencies: dict[str, float] = {}
        for count, words in groups:
            self._frequencies.update(dict.fromkeys(words, math.log(count / total)))
        self.frequency = lru_cache(maxsize=20_000)(self._frequency)

    @property
    def words(self) -> list[str]:
        return list(self._frequencies)

    @cached_property
    def _forms(self) -> Any:
        """Every inflected form in pymorphy3's dictionary, without the start-up of its analyser."""
        from importlib import import_module

        from dawg_python import BytesDAWG

        return BytesDAWG().load(str(Path(import_module(f"pymorphy3_dicts_{self.language}").get_path()) / "words.dawg"))

    @cached_property
    def _by_length(self) -> dict[int, list[str]]:
        groups = defaultdict(list)
        for word in self._frequencies:
            groups[len(word)].append(word)
        return {length: groups[length] + groups[length + 1] + groups[length - 1] for length in list(groups)}

    def _frequency(self, word: str) -> float | None:
        """The log-frequency of a folded word, or None if there is no such word."""
        if word in self._frequencies:
            return self._frequencies[word]
        if self.language == "en":
            return self._frequencies.get(word.removesuffix("'s"))
        if len(word) < 3:
            return None
        spellings = [word, *(word[:i] + "ё" + word[i + 1 :] for i, letter in enumerate(word) if letter == "е")]
        return RAREST if any(spelling in self._forms for spelling in spellings) else None

    def similar(self, word: str) -> list[str]:
        return similar(word, self._by_length.get(len(word), []))


@cache
def dictionary(language: str) -> Dictionary:
    return Dictionary(language)


def is_word(word: str) -> bool:
    """Whether this is a Russian, Ukrainian or English word, in any form or case."""
    folded = fold(word)
    languages = ["en"] if folded.isascii() else ["uk"] if set(folded) & set("ґєії") else ["ru", "uk"]
    return any(dictionary(language).frequency(folded) is not None for language in languages)
