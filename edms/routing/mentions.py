"""Finds the departments, positions and people to whom a text gives a task, in any grammatical case.

A name alone is not enough: every order is approved and signed by someone who is not its addressee.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from edms.routing.morphology import WORD, lemma_candidates, spelling
from edms.routing.records import Profile, Span
from edms.routing.sentences import INFINITIVE
from edms.routing.tokens import Token

_REACH = 14  # words between a name and the verb that tasks it
_TASKING = re.compile(
    r"возлож|возлага|поручи|поручае|поручаю|назначить|ответственн(?:ы[йме]|ая|ой|ого)|ознакомить|довести|обязать"
    r"|покласти|поклада|доручи|призначити|відповідальн(?:и[йм]|ою)|ознайомити|зобов'язати"
    r"|assign|instruct$|appoint|notify|entrust"
)
_DUTY = re.compile(r"(?:обязан[аы]?|долж[ен][ныа]|отвеча[ею]т|обеспечива[ею]т|забезпечує|відповідає|shall|must)$")
_DATIVE = re.compile(r"(?:[ую]|[ая]м|[ео]ві|[^иы]е|ой|ии|ії)$")
# After these a name is not the one tasked: «заместителя директора», «по согласованию с бухгалтерией».
_BYSTANDER = re.compile(
    r"(?:с|со|з|із|от|від|у|в|перед|зам|by|with|from|deputy)$"
    r"|заместител|заступник|помощник|помічник|секретар|приказ|наказ|распоряжени|решени|утвержд|согласова|затвердж"
)
_CASE_ENDING = re.compile(r"(?<=\w{2})(?:[ое]го|[ое]му|[ое]ві|[иы][йм]|[ое][йюм]|ая|ую|ої|ій|[аяуюеиыоіїйь])$")


class _Name(NamedTuple):
    owner: int
    words: tuple[frozenset[str], ...]


@lru_cache(maxsize=50_000)
def _bare(name: str) -> str:
    """A person's name without its case ending. Dictionaries know too few surnames to do this."""
    bare = _CASE_ENDING.sub("", spelling(name).replace("ё", "е"))
    # Марии and Мария, Кравца and Кравец, Павла and Павел
    return re.sub(r"(?<=\w\w)[иіь]$|(?<=\w\w)[ео](?=[цкл]$)", "", bare)


def _is_tasked(sentence: Sequence[Token], first: int, last: int) -> bool:
    before = [token.written.lower() for token in sentence[max(0, first - _REACH) : first]]
    after = [token.written.lower() for token in sentence[last : last + _REACH]]
    name = sentence[first]
    is_agent = name.written.lower().endswith(("ом", "ем")) and not name.lemma.endswith(("ом", "ем"))  # «директором»
    if is_agent or (before and _BYSTANDER.match(before[-1])):
        return False
    if any(map(_TASKING.match, before)) or (after and _DUTY.match(after[0])):
        return True
    # «Начальнику отдела кадров Петровой А. И. подготовить…», «Отделу кадров: …»
    addressed = _DATIVE.search(sentence[0].written.lower()) and len(sentence[0].written) > 3
    verb_first = any(map(INFINITIVE.search, before))
    return bool(addressed and first <= _REACH // 2 and not verb_first and any(map(INFINITIVE.search, after)))


class Mentions:
    def __init__(self, profiles: Sequence[Profile]) -> None:
        self._owners = len(profiles)
        self._titles: dict[str, list[_Name]] = defaultdict(list)
        self._people: dict[str, list[tuple[int, list[str]]]] = defaultdict(list)
        for owner, profile in enumerate(profiles):
            for title in {profile.name, *profile.positions}:
                self._add_title(owner, re.sub(r"\(.*?\)", "", title))
            for person in profile.people:
                self._add_person(owner, WORD.findall(person))

    def _add_title(self, owner: int, title: str) -> None:
        words = tuple(frozenset(lemma_candidates(word)) for word in WORD.findall(title) if not word.isdigit())
        for form in words[0] if words else ():
            self._titles[form].append(_Name(owner, words))

    def _add_person(self, owner: int, names: list[str]) -> None:
        """The surname may come first or last."""
        for place, surname in enumerate(names):
            others = names[place + 1 :] + names[:place]
            if len(surname) > 1 and place in (0, len(names) - 1):
                self._people[_bare(surname)].append((owner, others))

    def find(self, sentences: Iterable[Sequence[Token]]) -> list[list[Span]]:
        """For each profile, where it is given a task."""
        spans: list[list[Span]] = [[] for _ in range(self._owners)]
        for sentence in sentences:
            for owner, span in self._tasked(sentence):
                spans[owner].append(span)
        return spans

    def _tasked(self, sentence: Sequence[Token]) -> Iterator[tuple[int, Span]]:
        """Each tasked name that has one owner. Of names that start together, the longest counts."""
        position = 0
        while position < len(sentence):
            found = [*self._titles_at(sentence, position), *self._people_at(sentence, position)]
            if not found:
                position += 1
                continue
            first, last = max(((first, last) for _, first, last in found), key=lambda place: place[1] - place[0])
            owners = {owner for owner, *place in found if place == [first, last]}
            if len(owners) == 1 and _is_tasked(sentence, first, last):
                yield owners.pop(), (sentence[first].start, sentence[last - 1].end)
            position = last

    def _titles_at(self, sentence: Sequence[Token], first: int) -> Iterator[tuple[int, int, int]]:
        for form in sentence[first].forms:
            for name in self._titles.get(form, ()):
                tokens = sentence[first : first + len(name.words)]
                if len(tokens) == len(name.words) and all(
                    forms & token.forms for forms, token in zip(name.words, tokens, strict=True)
                ):
                    yield name.owner, first, first + len(tokens)

    def _people_at(self, sentence: Sequence[Token], position: int) -> Iterator[tuple[int, int, int]]:
        surname = sentence[position].written
        if len(surname) < 2 or not surname[0].isupper():
            return
        for owner, others in self._people.get(_bare(surname), ()):
            if not others:
                yield owner, position, position + 1
            elif length := _given_names(sentence[position + 1 : position + 4], others):
                yield owner, position, position + 1 + length
            else:
                for first in range(max(0, position - 2), position):
                    if _given_names(sentence[first:position], others) == position - first:
                        yield owner, first, position + 1
                        break


def _given_names(tokens: Sequence[Token], names: Sequence[str]) -> int:
    """How many of the tokens are these names or their initials; none if an initial is someone else's."""
    matched = 0
    for token, name in zip(tokens, names, strict=False):
        if len(token.written) == 1 and token.written.isupper():
            if _initial(token.written) != _initial(name):
                return 0
        elif _bare(token.written) != _bare(name):
            break
        matched += 1
    return matched


def _initial(name: str) -> str:
    # Beside a Cyrillic letter, a Latin look-alike is read as Cyrillic.
    return spelling(name[0] + "я")
