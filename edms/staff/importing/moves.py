"""Appointing, transferring and dismissing, so that each listed person holds what their rows say."""

from collections import defaultdict
from datetime import date, timedelta
from itertools import combinations

from django.db.models import Q
from django.utils.translation import gettext as _

from departments.models import Appointment, Deputy
from edms.accounts.models import User
from edms.staff.importing.entries import Entry
from edms.staff.importing.plan import RowError
from edms.staff.importing.seats import Seats
from edms.staff.people import ending
from edms.web.text import fold

DAY = timedelta(days=1)


def overlap(one: Appointment, other: Appointment) -> bool:
    return one.starts_on <= (other.ends_on or date.max) and other.starts_on <= (one.ends_on or date.max)


class Moves:
    def __init__(self, actor: User, seats: Seats, complete: bool) -> None:
        self.actor, self.seats, self.plan, roster = actor, seats, seats.plan, seats.roster
        self.listed: dict[int, Entry] = {}  # by an appointment's id()
        self.has_heads: dict[int, list[Appointment]] = defaultdict(list)  # listed ones, by a position's id()
        for entries in roster.entries_of.values():
            if entries:
                with self.plan.catching(entries[0].row):
                    self.move(roster.of_row[entries[0].row], entries)
        for person in roster.stored.values():
            if complete and person.is_active and not person.is_admin and id(person) not in roster.entries_of:
                self.dismiss(person, self.plan.today - DAY, None)
        for heads in self.has_heads.values():
            self.succeed(heads)
        lasting = Deputy.objects.filter(Q(ends_on=None) | Q(ends_on__gte=self.plan.today), archived_at=None)
        for deputy in lasting.select_related("department").order_by("pk"):
            deputy.user = roster.stored[deputy.user_id]
            if not deputy.user.is_active:
                self.plan.set(deputy, None, **ending(deputy, self.plan.today - DAY))

    def live(self, person: User) -> list[Appointment]:
        return [held for held in self.seats.held_by[id(person)] if self.seats.is_live(held)]

    def dismiss(self, person: User, last_day: date, row: int | None) -> None:
        if person == self.actor:
            raise RowError(_("This is you. Another administrator must mark you as having left."))
        self.plan.set(person, row, is_active=False)
        for held in self.live(person):
            self.plan.set(held, row, **ending(held, last_day))

    def move(self, person: User, entries: list[Entry]) -> None:
        past = [entry for entry in entries if entry.ended_before(self.plan.today)]
        if len(past) == len(entries):
            self.dismiss(person, max(entry.ends_on or date.min for entry in past), past[0].row)
            return
        if not person.is_active:  # a file never gives rights, not even old ones
            self.plan.set(person, entries[0].row, is_active=True, is_director=False, is_superuser=False)
        present = [entry for entry in entries if entry.row in self.seats.of_row]
        if not present:
            if last_day := entries[0].ends_on:  # a leaving date that is yet to come
                for held in self.live(person):
                    self.give_way(held, [], entries[0].row, last_day)
            return
        spare = self.live(person)
        kept = [self.appoint(person, entry, spare) for entry in present]
        arriving = [held for held in kept if not held.pk or held.starts_on > self.plan.today]
        for held in spare:
            said = [entry.ends_on for entry in past if entry.ends_on and fold(entry.title) == fold(held.position.title)]
            self.give_way(held, arriving, present[0].row, max(said, default=None))
        for held in kept:
            self.follow(held, self.seats.held_by[id(person)])
        for one, other in combinations(kept, 2):
            if one.position is other.position and overlap(one, other):
                rows = {"first": self.listed[id(one)].row, "second": self.listed[id(other)].row}
                raise RowError(_("Rows %(first)s and %(second)s give one person the same position.") % rows)

    def appoint(self, person: User, entry: Entry, spare: list[Appointment]) -> Appointment:
        position = self.seats.of_row[entry.row]
        held = next((held for held in spare if held.position is position), None)
        if held:
            spare.remove(held)
        else:
            held = Appointment(user=person, position=position, starts_on=entry.starts_on or self.plan.today)
            self.plan.add(held, entry.row)
            self.seats.remember(held)
        self.plan.set(held, entry.row, starts_on=entry.starts_on or held.starts_on)
        self.plan.set(held, entry.row, ends_on=entry.ends_on or held.ends_on)
        if held.ends_on and held.ends_on < held.starts_on:
            raise RowError(_("The last day cannot be before the first."))
        self.listed[id(held)] = entry
        if position.is_head:
            self.has_heads[id(position)].append(held)
        return held

    def give_way(self, old: Appointment, successors: list[Appointment], row: int, last_day: date | None = None) -> None:
        """End it on the eve of its successor's first day. A day before its own start is a hiring date, not that."""
        first_day = min((new.starts_on for new in successors if new.starts_on > old.starts_on), default=self.plan.today)
        self.plan.set(old, row, **ending(old, min(last_day or first_day - DAY, old.ends_on or date.max)))

    def follow(self, held: Appointment, others: list[Appointment], *, exclusive: bool = False) -> None:
        """Lists keep the hiring date after a transfer, so a start moves past the appointments that came before it."""
        ended = [
            other.ends_on
            for other in others
            if other.ends_on and id(other) not in self.listed and not other.archived_at and overlap(held, other)
            if exclusive or other.position is held.position or held.starts_on <= other.starts_on
        ]
        if not ended:
            return
        first_day = max(ended) + DAY
        stored = self.plan.stored_value(held, "starts_on")
        if stored and stored < first_day and not exclusive:  # it was held alongside them
            first_day = stored
        self.plan.set(held, self.listed[id(held)].row, starts_on=min(first_day, held.ends_on or date.max))

    def succeed(self, heads: list[Appointment]) -> None:
        """A listed head replaces one who is not listed."""
        holders = self.seats.holders_of[id(heads[0].position)]
        row = self.listed[id(heads[0])].row
        for old in holders:
            if id(old) not in self.listed and self.seats.is_live(old) and any(overlap(old, new) for new in heads):
                self.give_way(old, heads, row)
        latest = None
        for held in heads:
            self.follow(held, holders, exclusive=True)
        for held in sorted(heads, key=lambda held: held.starts_on):
            with self.plan.catching(self.listed[id(held)].row):
                if latest and overlap(latest, held):
                    raise RowError(
                        _("Row %(row)s already names this department's head.") % {"row": self.listed[id(latest)].row}
                    )
                latest = held
