"""Automatic list numbers. Files store only the rule, yet people cite clauses by these numbers."""

import re
from dataclasses import dataclass, field
from typing import NamedTuple

_ALPHABETS = {"latin": "abcdefghijklmnopqrstuvwxyz", "russian": "абвгдежзиклмнопрстуфхцчшщыэюя"}
_ROMAN = {"m": 1000, "cm": 900, "d": 500, "cd": 400, "c": 100, "xc": 90, "l": 50, "xl": 40}
_ROMAN |= {"x": 10, "ix": 9, "v": 5, "iv": 4, "i": 1}


class Level(NamedTuple):
    pattern: str = ""  # «%1.%2.» stands for the numbers of the first two levels
    style: str = "decimal"  # or zero, latin, russian, roman, none; in capitals for capital letters
    start: int = 1
    legal: bool = False  # shows the levels above it in digits, whatever their style


@dataclass
class Counter:
    """Where one list has got to, level by level."""

    values: dict[int, int] = field(default_factory=dict)

    def label(self, levels: dict[int, Level], depth: int, restart: int | None = None) -> str:
        """Counts one more item, and gives its label."""
        level = levels.get(depth, Level())
        value = self.values.get(depth, level.start - 1) + 1 if restart is None else restart
        above = {upper: self.values.get(upper, levels.get(upper, Level()).start) for upper in range(min(depth, 10))}
        self.values = above | {depth: value}

        def number(match: re.Match[str]) -> str:
            shown = levels.get(index := int(match[1]) - 1, Level())
            return _spell(self.values.get(index, shown.start), "decimal" if level.legal else shown.style)

        return re.sub(r"%([1-9])", number, level.pattern)


def _spell(value: int, style: str) -> str:
    kind, text = style.lower(), str(value)
    if kind == "none":
        return ""
    if kind == "zero":
        return text.zfill(2)
    if kind in _ALPHABETS and 0 < value < 1000:
        repeats, index = divmod(value - 1, len(_ALPHABETS[kind]))
        text = _ALPHABETS[kind][index] * (repeats + 1)
    elif kind == "roman" and 0 < value < 4000:
        text = ""
        for numeral, worth in _ROMAN.items():
            repeats, value = divmod(value, worth)
            text += numeral * repeats
    return text.upper() if style.isupper() else text
