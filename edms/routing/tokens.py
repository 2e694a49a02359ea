"""Splits a text into words that know their place and their dictionary form."""

from functools import lru_cache
from typing import NamedTuple

from edms.routing.lexicon import nearest_word
from edms.routing.morphology import WORD, is_ukrainian, look_up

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
    meaningful: bool


@lru_cache(maxsize=100_000)
def _read(word: str, ukrainian: bool) -> tuple[str, bool]:
    forms, known = look_up(word, ukrainian)
    lemma = forms[0] if known else nearest_word(forms[0])
    if len(lemma) <= 2:
        # Of the shortest words only abbreviations say anything: ИТ, HR, 1С.
        return lemma, len(word) == 2 and word.isupper() and lemma not in _SHORT_FUNCTION_WORDS
    return lemma, lemma not in _FUNCTION_WORDS and sum(map(str.isdigit, lemma)) * 2 < len(lemma)


def tokenize(text: str, ukrainian: bool | None = None) -> list[Token]:
    """The text's words. One that no dictionary has is taken for a misreading of the nearest common word."""
    if ukrainian is None:
        ukrainian = is_ukrainian(text)
    return [Token(*match.span(), match[0], *_read(match[0], ukrainian)) for match in WORD.finditer(text)]
