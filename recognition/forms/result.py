"""What reading a form gives."""

from dataclasses import dataclass, field
from typing import NamedTuple

import PIL.Image


class Problem(NamedTuple):
    """`code` is one of missing, not_in_list, wrong_length, wrong_average and not_visible."""

    code: str
    expected: str = ""


@dataclass(frozen=True)
class Value:
    """`value` is text, empty for an empty field; for a tick, signature or seal, it is whether there is one.

    `characters` has a probability for each character that was read on its own.
    `crop` is the field as scanned; `writing` is the same without the blank's print, as a classifier learns from it.
    """

    name: str
    value: str | bool
    probability: float = 1.0
    doubtful: bool = False
    problem: Problem | None = None
    characters: tuple[tuple[str, float], ...] = ()
    crop: PIL.Image.Image | None = field(default=None, repr=False, compare=False)
    writing: PIL.Image.Image | None = field(default=None, repr=False, compare=False)


@dataclass(frozen=True)
class FilledForm:
    """`form` is the form's name, and `values` has its fields, by name and in order."""

    form: str
    values: dict[str, Value]
    file: str = ""
    page: int = 1

    @property
    def doubtful(self) -> bool:
        return any(value.doubtful for value in self.values.values())
