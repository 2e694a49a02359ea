"""What goes into the router and what comes out."""

from collections.abc import Mapping
from dataclasses import dataclass, field

Span = tuple[int, int]


@dataclass(frozen=True)
class Profile:
    """A department. `positions` and `people` (full names) let a text call on it without naming it."""

    id: str
    name: str
    competencies: str = ""
    keywords: tuple[str, ...] = ()
    positions: tuple[str, ...] = ()
    people: tuple[str, ...] = ()


@dataclass(frozen=True)
class Employee:
    """A person, with their position's name and competencies."""

    id: str
    name: str
    position: str = ""
    competencies: str = ""


@dataclass(frozen=True)
class Example:
    """A past document and where it was sent. With `terms`, from `weigh_terms`, its title and text are not read."""

    title: str
    text: str
    departments: tuple[str, ...]
    terms: Mapping[str, int] | None = field(default=None, hash=False)


@dataclass(frozen=True)
class Proposal:
    """One department's, or one employee's, place in a ranking."""

    department: str
    confidence: float
    proposed: bool
    words: tuple[str, ...]
    """The deciding words and names as they are written, strongest first."""
    spans: tuple[Span, ...] = ()
    """Where they stand in the text, in order and without overlaps."""
    title_spans: tuple[Span, ...] = ()
    named: tuple[str, ...] = ()
    """The names by which the document gives this department or employee a task."""
    everyone: bool = False
    """Whether the document says that it is meant for all staff."""
