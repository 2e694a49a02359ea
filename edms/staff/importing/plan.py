"""What an import would change. It is worked out on rows in memory, so a preview writes nothing."""

import hashlib
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any

from django.db.models import Model
from django.utils import timezone

from edms.audit.changes import as_text, changed, snapshot


class RowError(Exception):
    """Why a row cannot be imported."""


@dataclass(frozen=True, order=True)
class Problem:
    row: int
    message: str


@dataclass
class Change:
    subject: Model
    before: dict[str, Any] | None  # None: it is new
    row: int | None  # the row of the file that causes it

    @property
    def values(self) -> dict[str, Any]:
        return changed(self.subject, self.before)


class Plan:
    def __init__(self) -> None:
        self.today = timezone.localdate()
        self.problems: list[Problem] = []
        self.notes: dict[str, list[int]] = defaultdict(list)  # a guess that was made, and the rows that needed it
        self._changes: dict[int, Change] = {}  # by id(), as unsaved rows cannot be hashed

    def add(self, subject: Model, row: int) -> None:
        self._changes[id(subject)] = Change(subject, None, row)

    def set(self, subject: Model, row: int | None, **values: Any) -> None:
        for name, value in values.items():
            if getattr(subject, name) != value:
                if id(subject) not in self._changes:
                    self._changes[id(subject)] = Change(subject, snapshot(subject), row)
                setattr(subject, name, value)

    def stored_value(self, subject: Model, name: str) -> Any:
        """As the database has it; None for a new row."""
        change = self._changes.get(id(subject))
        return (change.before or {}).get(name) if change else getattr(subject, name)

    @contextmanager
    def catching(self, row: int) -> Iterator[None]:
        """Note a row's error and go on, so that one preview names them all."""
        try:
            yield
        except RowError as error:
            self.problems.append(Problem(row, str(error)))

    def changes(self, model: type[Model] = Model) -> Iterator[Change]:
        for change in self._changes.values():
            if isinstance(change.subject, model) and (change.before is None or change.values):
                yield change

    def fingerprint(self) -> str:
        """Equal for two plans that do the same, at whatever moment they were made."""
        described = [
            (
                type(one.subject).__name__,
                one.subject.pk,
                as_text(one.values | {"archived_at": "archived_at" in one.values}),
            )
            for one in self.changes()
        ]
        return hashlib.sha256(repr(described).encode()).hexdigest()
