"""Finding each entry's department, and its place in the tree."""

import re
from collections import defaultdict

from django.utils.translation import gettext as _

from departments.models import Department
from edms.staff.importing.entries import Entry
from edms.staff.importing.keys import Index, free, latin, loosely
from edms.staff.importing.plan import Plan, RowError
from edms.web.text import fold


def code_of(text: str) -> str:
    """A code goes into URLs, so 01.02 becomes 01-02."""
    return re.sub(r"[^\w-]+", "-", text)


class Tree:
    def __init__(self, plan: Plan, entries: list[Entry]) -> None:
        self.plan = plan
        self.stored = {row.pk: row for row in Department.objects.all()}
        self.by_code: Index[Department] = Index()
        self.by_name: dict[str, list[Department]] = defaultdict(list)
        for row in self.stored.values():
            row.parent = self.stored.get(row.parent_id or 0)
            self.by_code.add(row.code, row)
            if not row.archived_at:
                self.by_name[fold(row.name)].append(row)
        self.listed_codes = {loosely(code_of(entry.code)) for entry in entries if entry.code}
        self.taken_codes = self.listed_codes | set(self.by_code.loose)
        self.listed_parents: dict[str, set[str]] = defaultdict(set)  # by the name of a department
        for entry in entries:
            if entry.parent:
                self.listed_parents[fold(entry.department)].add(fold(entry.parent))
        self.named_in: dict[int, Entry] = {}  # these two by a department's id()
        self.placed_in: dict[int, Entry] = {}
        self.of_row: dict[int, Department] = {}
        # Those with codes first, and those with parents next: a bare name then has the most to be matched with.
        for entry in sorted(entries, key=lambda entry: (not entry.code, not entry.parent)):
            if entry.department or entry.code:
                with plan.catching(entry.row):
                    self.of_row[entry.row] = self.by_its_code(entry) if entry.code else self.by_its_name(entry)
                    if entry.parent:
                        self.placed_in.setdefault(id(self.of_row[entry.row]), entry)
        placed = [entry for entry in entries if entry.parent and entry.row in self.of_row]
        for entry in placed:
            with plan.catching(entry.row):
                self.place(entry)
        for entry in entries:
            with plan.catching(entry.row):
                self.revive(entry)

    def create(self, name: str, code: str, row: int) -> Department:
        department = Department(name=name, code=code or free(latin(name).lstrip("0") or "unit", self.taken_codes))
        self.plan.add(department, row)
        self.taken_codes.add(loosely(department.code))
        self.by_code.add(department.code, department)
        self.by_name[fold(name)].append(department)
        return department

    def by_its_code(self, entry: Entry) -> Department:
        code = code_of(entry.code)
        department = self.by_code.get(code)
        if not entry.department:
            if department is None:
                raise RowError(_("No department has the code “%(code)s”. Give its name.") % {"code": entry.code})
            return department
        if department is None:
            namesakes = self.by_name[fold(entry.department)]
            if len(namesakes) == 1 and loosely(namesakes[0].code) not in self.listed_codes:
                department = namesakes[0]  # it was first imported without a code
                self.plan.set(department, entry.row, code=code)
                self.by_code.add(code, department)
            else:
                department = self.create(entry.department, code, entry.row)
        first = self.named_in.setdefault(id(department), entry)
        if fold(first.department) != fold(entry.department):
            clash = {"code": entry.code, "name": first.department, "row": first.row}
            raise RowError(_("In row %(row)s, the code “%(code)s” belongs to “%(name)s”.") % clash)
        if fold(department.name) != fold(entry.department):
            self.by_name[fold(department.name)] = [
                r for r in self.by_name[fold(department.name)] if r is not department
            ]
            self.plan.set(department, entry.row, name=entry.department)
        if department not in self.by_name[fold(department.name)]:
            self.by_name[fold(department.name)].append(department)
        return department

    def by_its_name(self, entry: Entry) -> Department:
        found = self.by_name[fold(entry.department)]
        if entry.parent and (len(found) > 1 or len(self.listed_parents[fold(entry.department)]) > 1):
            found = [row for row in found if fold(entry.parent) in self.labels_above(row)]
        return self.only(found, entry.department, entry.row)

    def labels_above(self, department: Department) -> set[str]:
        if entry := self.placed_in.get(id(department)):
            return {fold(entry.parent)}
        return {fold(department.parent.name), fold(department.parent.code)} if department.parent else set()

    def only(self, found: list[Department], name: str, row: int) -> Department:
        if len(found) > 1:
            raise RowError(_("Several departments are called “%(name)s”. Give the code.") % {"name": name})
        return found[0] if found else self.create(name, "", row)

    def place(self, entry: Entry) -> None:
        department = self.of_row[entry.row]
        namesakes = self.by_name[fold(entry.parent)]
        coded = self.by_code.exact.get(entry.parent) or (None if namesakes else self.by_code.get(code_of(entry.parent)))
        parent = coded or self.only(
            [row for row in namesakes if row is not department] or namesakes, entry.parent, entry.row
        )
        first = self.placed_in[id(department)]
        if first is not entry and fold(first.parent) != fold(entry.parent) and department.parent is not parent:
            raise RowError(_("Row %(row)s puts this department under another one.") % {"row": first.row})
        if parent is not department:  # some lists give the top department as its own parent
            self.plan.set(department, entry.row, parent=parent)

    def revive(self, entry: Entry) -> None:
        """A department in use is not archived, nor are those above it. Walking up also finds loops."""
        level, seen = self.of_row.get(entry.row), set()
        while level:
            if id(level) in seen:
                raise RowError(_("A department cannot be part of itself or of one below it."))
            seen.add(id(level))
            self.plan.set(level, entry.row, archived_at=None)
            level = level.parent
