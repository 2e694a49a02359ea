"""Splits a text into words that know their place and their dictionary form."""

from functools import lru_cache
from typing import NamedTuple

from edms.routing.morphology import WORD, is_ukrainian, look_up
from edms.routing.repair import nearest_word, split_run_together

_FUNCTION_WORDS = frozenset(
    """без быть весь для его если еще или иной как когда который либо между над наш они она оно перед под после при про
    свой себя так также такой тот уже через что чтобы это этот або але бути від він вона вони його коли між під після
    також той цей щоб щодо який якщо all and ani are but for from has have into its not other shall such than that the
    their this under was were which will with""".split()  # noqa: SIM905
)
_SHORT_FUNCTION_WORDS = frozenset(
    "во до же за из ко ли на не ни но об он от по со та чи що як із an as at be by if in is of on or to".split()  # noqa: SIM905
)
# Kinds of organisational unit: a part of a department's name that says nothing about its work.
UNIT_WORDS = frozenset(
    """отдел отделение управление служба департамент сектор группа цех филиал бюро участок подразделение відділ
    відділення управління група філія підрозділ depart divis unit team offic""".split()  # noqa: SIM905
)


class Token(NamedTuple):
    start: int
    end: int
    written: str
    lemma: str
    forms: frozenset[str]
    meaningful: bool


def _is_meaningful(written: str, lemma: str) -> bool:
    if len(lemma) <= 2:
        # Of the shortest words only abbreviations say anything: ИТ, HR.
        return len(written) == 2 and written.isupper() and lemma not in _SHORT_FUNCTION_WORDS
    return lemma not in _FUNCTION_WORDS and sum(map(str.isdigit, lemma)) * 2 < len(lemma)


@lru_cache(maxsize=100_000)
def read_word(written: str, ukrainian: bool) -> tuple[Token, ...]:
    """The word, or the two words that ran together in it, placed from its own start."""
    forms, known = look_up(written.lower(), ukrainian)
    lemma = forms[0] if known else nearest_word(forms, slips=1)
    if lemma is None and (halves := split_run_together(written, ukrainian)):
        return tuple(
            read_word(written[start:end], ukrainian)[0]._replace(start=start, end=end) for start, end in halves
        )
    if lemma is None:
        lemma = nearest_word(forms, slips=2) or forms[0]
    return (Token(0, len(written), written, lemma, frozenset((lemma, *forms)), _is_meaningful(written, lemma)),)


def tokenize(text: str, ukrainian: bool | None = None) -> list[Token]:
    """The text's words. One that no dictionary has is taken for a misreading, and repaired if it can be."""
    if ukrainian is None:
        ukrainian = is_ukrainian(text)
    return [
        Token(match.start() + start, match.start() + end, written, lemma, forms, meaningful)
        for match in WORD.finditer(text)
        for start, end, written, lemma, forms, meaningful in read_word(match[0], ukrainian)
    ]
