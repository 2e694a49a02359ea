"""What goes into the router and what comes out."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Profile:
    id: str
    name: str
    competencies: str = ""
    keywords: tuple[str, ...] = ()


@dataclass(frozen=True)
class Example:
    title: str
    text: str
    departments: tuple[str, ...]


@dataclass(frozen=True)
class Proposal:
    department: str
    confidence: float
    proposed: bool
    words: tuple[str, ...]
