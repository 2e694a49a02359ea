"""Finding each entry's position, and which position heads each department."""

import re
from collections import defaultdict

from django.utils.translation import gettext as _

from departments.models import Appointment, Department, Position
from edms.staff.importing.entries import Entry
from edms.staff.importing.plan import Plan, RowError
from edms.staff.importing.roster import Roster
from edms.staff.importing.tree import Tree
from edms.web.text import fold

HEAD_TITLE = re.compile(
    r"((генеральный|исполнительный|финансовый|технический|коммерческий) )?директор|начальник|руководител|заведующ"
    r"|главный (бухгалтер|врач)|керівник|завідувач|головний бухгалтер|head of|director|chief"
)


class Seats:
    def __init__(self, plan: Plan, entries: list[Entry], tree: Tree, roster: Roster) -> None:
        self.plan, self.roster = plan, roster
        stored = {row.pk: row for row in Position.objects.all()}
        self.positions_of: dict[int, list[Position]] = defaultdict(list)  # these three by id()
        self.held_by: dict[int, list[Appointment]] = defaultdict(list)
        self.holders_of: dict[int, list[Appointment]] = defaultdict(list)
        for position in stored.values():
            position.department = tree.stored[position.department_id]
            if not position.archived_at:
                self.positions_of[id(position.department)].append(position)
        for held in Appointment.objects.filter(archived_at=None).order_by("starts_on", "pk"):
            held.user, held.position = roster.stored[held.user_id], stored[held.position_id]
            self.remember(held)
        self.of_row: dict[int, Position] = {}
        by_department = defaultdict(list)
        for entry in entries:
            if entry.title and entry.row in tree.of_row:
                by_department[id(tree.of_row[entry.row])].append(entry)
        self.may_guess = all(entry.is_head is None for entry in entries)
        for listed in by_department.values():
            self.fill(tree.of_row[listed[0].row], listed)

    def remember(self, held: Appointment) -> None:
        self.held_by[id(held.user)].append(held)
        self.holders_of[id(held.position)].append(held)

    def is_live(self, held: Appointment) -> bool:
        """In force today, or yet to begin."""
        return not held.archived_at and (held.ends_on is None or held.ends_on >= self.plan.today)

    def fill(self, department: Department, entries: list[Entry]) -> None:
        positions = self.positions_of[id(department)]
        heads = [entry for entry in entries if entry.is_head]
        if self.may_guess and not any(position.is_head for position in positions):
            heads = [entry for entry in entries if HEAD_TITLE.match(fold(entry.title))]
            heads = heads if len(heads) == 1 else []
            for entry in heads:
                self.plan.notes[_("Taken as the head, by the job title.")].append(entry.row)
        for entry in heads:
            with self.plan.catching(entry.row):
                if fold(entry.title) != fold(heads[0].title):
                    raise RowError(_("Row %(row)s already names this department's head.") % {"row": heads[0].row})
                self.of_row[entry.row] = self.head_position(department, entry, heads, entries)
        head_rows = {entry.row for entry in heads}
        titled = defaultdict(list)
        for position in positions:
            if not (heads and position.is_head):
                titled[fold(position.title)].append(position)
        for entry in entries:
            if entry.row not in head_rows:
                found = titled[fold(entry.title)]
                if not found:
                    found.append(self.create(department, entry))
                self.of_row[entry.row] = self.choose(found, entry)

    def head_position(self, department: Department, entry: Entry, heads: list[Entry], entries: list[Entry]) -> Position:
        positions = self.positions_of[id(department)]
        titled = [position for position in positions if fold(position.title) == fold(entry.title)]
        if chosen := next((position for position in titled if position.is_head), None):
            return chosen
        # A position that colleagues share stays theirs, and the head gets one of the same title.
        is_shared = sum(fold(other.title) == fold(entry.title) for other in entries) > len(heads)
        own = [row for row in titled if sum(map(self.is_live, self.holders_of[id(row)])) <= 1 and not is_shared]
        chosen = own[0] if own else self.create(department, entry)
        for position in positions:
            self.plan.set(position, entry.row, is_head=position is chosen)
        return chosen

    def choose(self, titled: list[Position], entry: Entry) -> Position:
        held = [row.position for row in self.held_by[id(self.roster.of_row.get(entry.row))] if self.is_live(row)]
        position = min(titled, key=lambda position: (position not in held, position.is_head))
        if entry.is_head is False:
            self.plan.set(position, entry.row, is_head=False)
        return position

    def create(self, department: Department, entry: Entry) -> Position:
        position = Position(department=department, title=entry.title)
        self.plan.add(position, entry.row)
        self.positions_of[id(department)].append(position)
        return position
