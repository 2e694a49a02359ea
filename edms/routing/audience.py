"""Recognises a document that is meant for all staff: «ознакомить всех работников»."""

import re
from collections.abc import Sequence

from edms.routing.records import Span
from edms.routing.sentences import INFINITIVE
from edms.routing.tokens import UNIT_WORDS, Token

_ALL = re.compile(
    r"(?:вс[её]|всех|всем|всеми|весь|всего|всему|кажд\w+|[ву]сі|[ву]сіх|[ву]сім|[ву]сіма|кожн\w+|all|every)$"
)
_STAFF = re.compile(
    r"работник|сотрудник|персонал(?:[ауе]|ом)?$|коллектив(?:[ауе]|ом)?$|подразделени|отдел(?:ов|ам|ы)$"
    r"|працівник|співробітник|колектив(?:[ау]|ом)?$|підрозділ|employee|staff|personnel|department"
)
_ADDRESSING = re.compile(
    r"ознаком(?:ить|лени)|довести|довод[ия]тся|распространя|обязател|обязан|вниманию|разослать"
    r"|ознайом(?:ити|лення)|поширю|обов'язков|зобов'язан|увазі|appl(?:y|ies)|must|shall|binding|notify|inform$|distribute|attention"
)
_ADDRESSED = re.compile(r"(?:всем|всему|каждому|[ву]сім)$")
# What follows may narrow the circle: «всех работников, допущенных к…», «всех работников бухгалтерии».
_NARROWING = re.compile(
    r"котор|як[іи]|що$|who$|\w+(?:ющ|ащ|ящ|вш|ущ)(?:их|им|ие|ими)(?:ся)?$|(?:допущен|занят|связан|указан|принят)\w+$"
    r"|бухгалтер|склад|of$|in$"
)
_WHOLE = re.compile(r"compan|organi[sz]ation")


def address_to_everyone(sentence: Sequence[Token]) -> Span | None:
    """Where the sentence addresses all staff, if it does."""
    words = [token.written.lower().replace("’", "'") for token in sentence]
    for first in (place for place, word in enumerate(words) if _ALL.match(word)):
        # Up to two words may come between: «всех без исключения работников».
        last = next((place for place in range(first + 1, min(first + 4, len(words))) if _STAFF.match(words[place])), 0)
        if (
            not last
            or words[first + 1].startswith(("нов", "вновь", "new"))
            or _is_narrowed(sentence[last + 1 : last + 4])
        ):
            continue
        if any(map(_ADDRESSING.match, words)) or (_ADDRESSED.match(words[0]) and any(map(INFINITIVE.search, words))):
            return sentence[first].start, sentence[last].end
    return None


def _is_narrowed(following: Sequence[Token]) -> bool:
    words = [token.written.lower() for token in following]
    if words[:1] in (["of"], ["in"]) and any(map(_WHOLE.match, words)):
        return False
    return any(map(_NARROWING.match, words[:1])) or any(token.lemma in UNIT_WORDS for token in following[:2])
