"""Guesses what a misread word was. The guess serves routing only; the text is never changed."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cache

from edms.routing.lexicon import word_counts
from edms.routing.morphology import is_known
from edms.routing.records import Span

_LETTERS_A_SLIP = 4
_SHORTEST_HALF = 5
_LONGEST_PAIR = 40


@cache
def _words_by_end() -> dict[tuple[int, str], list[str]]:
    """Common words by their first letters, and by their length and last letters: one slip cannot spoil both."""
    index = defaultdict(list)
    for word, _ in word_counts().most_common():
        for beginning in {word[:2], word[:3]}:
            index[0, beginning].append(word)
        index[len(word), word[-3:]].append(word)
    return dict(index)


def nearest_word(guesses: Sequence[str], slips: int) -> str | None:
    """The common word that is at most `slips` letters from one of the guessed lemmas."""
    from rapidfuzz import process
    from rapidfuzz.distance import Levenshtein

    for guess in guesses:
        if guess in word_counts():
            return guess
    for guess in guesses:
        if len(guess) > _LETTERS_A_SLIP * slips:
            beginning = guess[: min(3, len(guess) - 3)]
            keys = [(0, beginning), *((len(guess) + change, guess[-3:]) for change in (0, 1, -1))]
            choices = [word for key in keys for word in _words_by_end().get(key, ())]
            if found := process.extractOne(guess, choices, scorer=Levenshtein.distance, score_cutoff=slips):
                return found[0]
    return None


def split_run_together(written: str, ukrainian: bool) -> tuple[Span, Span] | None:
    """The two words, if the space between them was lost or read as a character."""
    word = written.lower()
    if len(word) > _LONGEST_PAIR or len(word) != len(written):
        return None
    for cut in range(len(word) - 1, 0, -1):
        if is_known(word[:cut], ukrainian):
            for start in (cut, cut + 1):
                if max(cut, len(word) - start) >= _SHORTEST_HALF and word[start:] and is_known(word[start:], ukrainian):
                    return (0, cut), (start, len(word))
    return None
