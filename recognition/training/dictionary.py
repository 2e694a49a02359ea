"""Counts a corpus's words for the corrector."""

import gzip
import re
from collections import Counter, defaultdict
from pathlib import Path

from recognition.correction.dictionary import LANGUAGES, fold
from recognition.correction.scripts import WORD
from recognition.training.texts import read_corpus

_SPELLING = {"ru": "[а-я]+", "uk": "[а-щьюяґєії']+", "en": "[a-z']+(?<!'s)"}


def write_dictionaries(corpus: Path, english_words: Path, folder: Path) -> None:
    """Writes words_LANGUAGE.txt.gz: on each line a count, then the words that have it."""
    for language in LANGUAGES:
        counts = Counter(WORD.findall(fold(read_corpus(corpus, language))))
        # What occurs once is often a typing error; morphology and the word list know the real ones.
        counts = Counter({word: count for word, count in counts.items() if count > 1})
        if language == "en":
            counts.update({word for word in fold(english_words.read_text("utf-8")).split() if len(word) > 2})
        by_count = defaultdict(list)
        for word in sorted(counts):
            if re.fullmatch(_SPELLING[language], word):
                by_count[counts[word]].append(word)
        text = "".join(f"{count} {' '.join(words)}\n" for count, words in sorted(by_count.items()))
        (folder / f"words_{language}.txt.gz").write_bytes(gzip.compress(text.encode(), mtime=0))
