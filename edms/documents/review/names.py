"""The words that the organisation's chart gives the dictionary."""

import re
from functools import cache, lru_cache
from typing import Any

from departments.models import Department
from edms.accounts.models import User
from recognition.correction.dictionary import fold

WORD = re.compile(r"[^\W\d_]+(?:['’-][^\W\d_]+)*")


def organisation_names() -> frozenset[str]:
    """The staff's names in every case, and the words of department names. Folded."""
    people = {part for names in User.objects.values_list("last_name", "first_name", "middle_name") for part in names}
    words = set(WORD.findall(fold(" ".join(Department.objects.active().values_list("name", flat=True)))))
    for name in WORD.findall(fold(" ".join(people))):
        words |= {name}.union(*map(_case_forms, name.split("-")))
    return frozenset(words)


@lru_cache(maxsize=50_000)
def _case_forms(name: str) -> frozenset[str]:
    parses = [parse for parse in _analyzer().parse(name) if parse.tag.POS in ("NOUN", "ADJF") and "nomn" in parse.tag]
    personal = [parse for parse in parses if {"Surn", "Name", "Patr"} & parse.tag.grammemes]
    forms = {fold(form.word) for parse in personal or parses[:1] for form in parse.lexeme if "plur" not in form.tag}
    if re.search("[бвгджзклмнпрстфхцчшщ]$", name) and len(forms) < 2:  # a rare surname, taken for some other word
        forms |= {name + ending for ending in ("а", "у", "ом", "е")}
    return frozenset({name, *forms})


@cache
def _analyzer() -> Any:
    import pymorphy3

    return pymorphy3.MorphAnalyzer()
