from dataclasses import dataclass


@dataclass(frozen=True)
class Item:
    """A link in the side bar. An app offers its own from `items(user)` in its `navigation` module."""

    label: str
    url: str
    icon: str  # a Lucide name
    count: int = 0
