"""Finding each entry's person. A wrong match would give one person another's confirmations, so doubt is an error."""

import re
from collections import defaultdict

from django.utils.translation import gettext as _

from departments.models import Appointment
from edms.accounts.models import User
from edms.staff.importing.entries import NAME_PARTS, Entry
from edms.staff.importing.keys import Index, free, latin, loosely
from edms.staff.importing.plan import Plan, RowError
from edms.web.text import fold


def agree(one: str, other: str) -> bool:
    """The same name, or a name and its initial."""
    short, long = sorted((fold(one).rstrip("."), fold(other).rstrip(".")), key=len)
    return short == long or (len(short) == 1 and long.startswith(short))


def name_key(person: User | Entry) -> tuple[str, ...]:
    return fold(person.last_name), fold(person.first_name)[:1], fold(person.middle_name)[:1]


def same_name(person: User | Entry, entry: Entry) -> bool:
    return all(agree(getattr(person, part), getattr(entry, part)) for part in NAME_PARTS)


class Roster:
    def __init__(self, plan: Plan, entries: list[Entry]) -> None:
        self.plan = plan
        self.stored = {person.pk: person for person in User.objects.all()}
        self.by_number: Index[User] = Index()
        self.by_login = {person.username.lower(): person for person in self.stored.values()}
        self.by_name: dict[tuple[str, ...], list[User]] = defaultdict(list)
        self.by_email: dict[str, list[User]] = defaultdict(list)
        for person in self.stored.values():
            self.remember(person)
        self.listed_numbers = {loosely(entry.personnel_number) for entry in entries if entry.personnel_number}
        self.taken_logins = {entry.username.lower() for entry in entries} | set(self.by_login)
        self.workplaces: dict[int, set[str]] = defaultdict(set)
        for pk, name in Appointment.objects.overlapping(plan.today).values_list("user", "position__department__name"):
            self.workplaces[pk].add(fold(name))
        self.entries_of: dict[int, list[Entry]] = {}  # by a person's id()
        self.of_row: dict[int, User] = {}
        # Logins and numbers first, so that a bare name cannot take a person whom another row names exactly.
        for entry in sorted(entries, key=self.certainty):
            if entry.has_person:
                with plan.catching(entry.row):
                    self.take(entry)

    def certainty(self, entry: Entry) -> tuple[bool, ...]:
        is_known = self.by_login.get(entry.username.lower()) or self.by_number.get(entry.personnel_number)
        return not is_known, entry.ended_before(self.plan.today), not (entry.username or entry.personnel_number)

    def remember(self, person: User) -> None:
        self.by_number.add(person.personnel_number, person)
        self.by_name[name_key(person)].append(person)
        self.by_email[person.email.lower()].append(person)

    def take(self, entry: Entry) -> None:
        person = self.by_identifier(entry) or self.by_likeness(entry)
        if person is None:
            if entry.ended_before(self.plan.today):
                self.plan.notes[_("Skipped: left before they were ever on this site's list.")].append(entry.row)
                return
            person = self.create(entry)
        earlier = self.entries_of.setdefault(id(person), [])
        if not earlier:
            self.update(person, entry)
        elif entry.last_name and earlier[0].last_name and not same_name(earlier[0], entry):
            raise RowError(_("Row %(row)s has the same number or login, and another name.") % {"row": earlier[0].row})
        elif not (entry.username or entry.personnel_number):
            self.plan.notes[_("Taken as another position of the person with the same name.")].append(entry.row)
        earlier.append(entry)
        self.of_row[entry.row] = person

    def by_identifier(self, entry: Entry) -> User | None:
        by_login, by_number = self.by_login.get(entry.username.lower()), self.by_number.get(entry.personnel_number)
        if by_login and by_number and by_login is not by_number:
            owners = {"one": by_login, "other": by_number}
            raise RowError(_("The login belongs to %(one)s, and the personnel number to %(other)s.") % owners)
        person = by_login or by_number
        if person and person.last_name and entry.last_name:
            # One part of a name may change, by marriage or a corrected slip. More than one is another person.
            pairs = [(getattr(person, part), getattr(entry, part)) for part in NAME_PARTS]
            if sum(not agree(old, new) for old, new in pairs if old and new) > 1:
                raise RowError(_("This personnel number or login belongs to %(name)s.") % {"name": person})
        return person

    def by_likeness(self, entry: Entry) -> User | None:
        found = [person for person in self.by_name[name_key(entry)] if self.may_be(person, entry)]
        found = [person for person in found if entry.last_name and same_name(person, entry)]
        if not found and entry.email:  # a new surname
            owners = [person for person in self.by_email[entry.email.lower()] if id(person) not in self.entries_of]
            found = [one for one in owners if self.may_be(one, entry) and agree(one.first_name, entry.first_name)]
        if len(found) > 1:
            found = [person for person in found if entry.email.lower() == person.email.lower() != ""] or found
            found = [person for person in found if fold(entry.department) in self.workplaces[person.pk]] or found
        if len(found) > 1:
            raise RowError(_("Several people have this name. Give a personnel number or a login."))
        return found[0] if found else None

    def may_be(self, person: User, entry: Entry) -> bool:
        """Nothing but the name says that they are one, so nothing else may say that they are two."""
        if entry.personnel_number and person.personnel_number:
            return False
        listed = self.entries_of.get(id(person), [])
        pairs = [(getattr(other, key), getattr(entry, key)) for other in listed for key in ("username", "email")]
        return not any(one and other and one.lower() != other.lower() for one, other in pairs)

    def create(self, entry: Entry) -> User:
        if not entry.last_name:
            raise RowError(_("A new person needs a name."))
        person = User(**{key: getattr(entry, key) for key in (*NAME_PARTS, "personnel_number", "email", "username")})
        if not person.username:
            mailbox = re.sub(r"[^\w.+-]", "", entry.email.lower().partition("@")[0])[:64]
            initials = latin(entry.first_name[:1] + entry.middle_name[:1])
            spelled = f"{latin(entry.last_name) or 'user'}.{initials}".rstrip(".")
            person.username = free(mailbox or spelled, self.taken_logins)
            self.taken_logins.add(person.username)
            self.plan.notes[_("There is no login, so one was made from the address or the name.")].append(entry.row)
        else:
            self.by_login[person.username.lower()] = person
        person.set_unusable_password()
        self.plan.add(person, entry.row)
        self.remember(person)
        return person

    def update(self, person: User, entry: Entry) -> None:
        """An empty cell erases nothing, and an initial does not replace a name."""
        values = {key: getattr(entry, key) for key in ("email", "username")}
        values = {key: text for key, text in values.items() if text.lower() != getattr(person, key).lower()}
        for part in NAME_PARTS:
            given, stored = getattr(entry, part), getattr(person, part)
            if not agree(given, stored) or len(given.rstrip(".")) > len(stored):
                values[part] = given
        # A second position has a second number, which must not displace the first.
        if not person.personnel_number or loosely(person.personnel_number) not in self.listed_numbers:
            values["personnel_number"] = entry.personnel_number
        self.plan.set(person, entry.row, **{key: text for key, text in values.items() if text})
        self.by_number.add(person.personnel_number, person)
        if entry.username:
            self.by_login[entry.username.lower()] = person
