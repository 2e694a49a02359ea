"""A table's rows as checked entries, each by itself."""

import re
from contextlib import suppress
from dataclasses import dataclass
from datetime import date

from django.core.exceptions import ValidationError
from django.core.validators import validate_email
from django.utils.translation import gettext as _

from edms.staff.columns import TITLES, column_of
from edms.staff.importing.dates import month_comes_first, parse_date
from edms.staff.importing.plan import Plan, RowError
from edms.staff.importing.tables import Table
from edms.web.text import fold

FLAGS = {
    **dict.fromkeys(
        ["да", "д", "так", "yes", "y", "true", "истина", "1", "+", "x", "х", "v", "✓", "руководитель"], True
    ),
    **dict.fromkeys(["нет", "н", "ні", "no", "n", "false", "ложь", "0"], False),
}
BLANK = re.compile(r"[-–—.]*|null|n/a|н/д", re.IGNORECASE)
NO_DATE = re.compile(r"нет|работает|(по )?(н\. ?в\.?|настоящее время)|0000-00-00.*|0001-01-01.*|01\.01\.0001.*")
VACANCY = re.compile(r"\W*(ваканси[яи]|вакантн[ао]|вакансія|vacant|vacancy)\W*")
FOOTER = re.compile(r"(итого|всего|разом|усього|total)\b.*|.*___.*")
LONGEST = {"personnel_number": 32, "code": 64, "department": 255, "parent": 255, "title": 255, "email": 254}
NAME_PARTS = ("last_name", "first_name", "middle_name")


@dataclass
class Entry:
    row: int
    personnel_number: str = ""
    last_name: str = ""
    first_name: str = ""
    middle_name: str = ""
    email: str = ""
    username: str = ""
    department: str = ""
    code: str = ""
    parent: str = ""
    title: str = ""
    is_head: bool | None = None
    starts_on: date | None = None
    ends_on: date | None = None

    @property
    def has_person(self) -> bool:
        return bool(self.last_name or self.first_name or self.username or self.personnel_number or self.email)

    def ended_before(self, day: date) -> bool:
        return self.has_person and self.ends_on is not None and self.ends_on < day


class Reader:
    def __init__(self, table: Table, plan: Plan) -> None:
        self.table, self.plan = table, plan
        self.headings = [text for text in table.header if text]
        self.places: dict[str, int] = {}
        for place, heading in enumerate(table.header):
            column = column_of(heading)
            if column == "is_head" and self.holds_names(place):
                column = None
            if column in self.places:
                both = {"first": table.header[self.places[column]], "second": heading}
                message = _("The columns “%(first)s” and “%(second)s” mean the same. Remove one.") % both
                raise ValidationError(message, code="same_columns")
            if column:
                self.places[column] = place
        unread = [text for place, text in enumerate(table.header) if text and place not in self.places.values()]
        if unread:
            plan.notes[_("These columns are not read: %(names)s.") % {"names": ", ".join(unread)}] = []
        if table.other_sheets:
            plan.notes[_("These sheets are not read: %(names)s.") % {"names": ", ".join(table.other_sheets)}] = []
        date_places = [self.places[column] for column in ("starts_on", "ends_on") if column in self.places]
        self.month_first = month_comes_first(text for place in date_places for text in self.column(place))
        self.above: dict[str, str] = {}  # the department of the rows above

    def column(self, place: int) -> list[str]:
        return [cells[place] for _number, cells in self.table.rows if place < len(cells) and cells[place]]

    def holds_names(self, place: int) -> bool:
        """«Руководитель» is as often the name of a person's manager as a yes or no."""
        texts = self.column(place)
        return sum(" " in text for text in texts) * 2 > len(texts)

    def entries(self) -> list[Entry]:
        entries = []
        for number, cells in self.table.rows:
            with self.plan.catching(number):
                if values := self.values(number, cells):
                    entries.append(self.entry(number, values))
        return entries

    def values(self, number: int, cells: list[str]) -> dict[str, str]:
        filled = [text for text in cells if not BLANK.fullmatch(text)]
        if not filled or filled == self.headings or filled == [str(n + 1) for n in range(max(3, len(filled)))]:
            return {}
        if len(filled) <= 3 and any(FOOTER.fullmatch(fold(text)) for text in filled):
            self.plan.notes[_("Skipped as a total or a signature.")].append(number)
            return {}
        if any(cells[len(self.table.header) :]):
            raise RowError(_("The row has more cells than there are column names. Look for a stray separator."))
        if len(filled) == 1 and "title" in self.places and not self.places.keys() & {"department", "code"}:
            self.above = self.checked({"department": filled[0]})
            self.plan.notes[_("Read as the name of a department, with its people below.")].append(number)
            return dict(self.above)
        values = {column: cells[place] for column, place in self.places.items() if place < len(cells)}
        values = self.checked({column: text for column, text in values.items() if not BLANK.fullmatch(text)})
        if values.keys() & {"department", "code"}:
            self.above = {column: values[column] for column in ("department", "code", "parent") if column in values}
        elif "title" in values:
            if not self.above:
                raise RowError(_("There is a job title but no department."))
            values = self.above | values
            if self.places.keys() & {"department", "code"}:  # merged cells hold their text in the first row only
                self.plan.notes[_("The department is empty, so the one above was taken.")].append(number)
        return values

    def checked(self, values: dict[str, str]) -> dict[str, str]:
        for column, text in values.items():
            heading = self.table.header[self.places[column]] if column in self.places else TITLES[column]
            if "\ufffd" in text:
                raise RowError(
                    _("“%(column)s” has an unreadable character or a formula's error.") % {"column": heading}
                )
            if len(text) > (most := LONGEST.get(column, 150)):
                raise RowError(_("“%(column)s” is over %(most)s characters long.") % {"column": heading, "most": most})
        return values

    def entry(self, number: int, values: dict[str, str]) -> Entry:
        name = values.pop("full_name", "")
        if "last_name" not in values:
            values |= zip(NAME_PARTS, re.sub(r"\.(?=\w)", ". ", name).split(maxsplit=2), strict=False)
        if VACANCY.fullmatch(fold(name or values.get("last_name", ""))):
            values = {column: text for column, text in values.items() if column not in NAME_PARTS}
        flag, first, last = (fold(values.pop(column, "")) for column in ("is_head", "starts_on", "ends_on"))
        if flag and flag not in FLAGS:
            raise RowError(_("Write yes or no for the head, not “%(text)s”.") % {"text": flag})
        days = {"starts_on": self.day(number, first), "ends_on": self.day(number, last)}
        entry = Entry(number, is_head=FLAGS.get(flag), **days, **values)  # type: ignore[arg-type]
        entry.username = entry.username.rpartition("\\")[2]
        if fold(entry.email) in ("нет", "no"):
            entry.email = ""
        check(entry)
        return entry

    def day(self, number: int, text: str) -> date | None:
        if not text or NO_DATE.fullmatch(text):
            return None
        if self.month_first is not False and "/" in text:
            order = _("month first") if self.month_first else _("day first")
            self.plan.notes[_("Dates with slashes were read %(order)s.") % {"order": order}].append(number)
        with suppress(ValueError):
            return parse_date(text, bool(self.month_first))
        raise RowError(_("“%(text)s” is not a date. Write it as 31.12.2024.") % {"text": text})


def check(entry: Entry) -> None:
    if entry.starts_on and entry.ends_on and entry.ends_on < entry.starts_on:
        raise RowError(_("The last day cannot be before the first."))
    if entry.has_person and (entry.department or entry.code) and not entry.title:
        raise RowError(_("There is a department but no job title."))
    if not (entry.has_person or entry.department or entry.code):
        raise RowError(_("The row names neither a person nor a department."))
    if not re.fullmatch(r"[\w.@+-]*", entry.username):
        raise RowError(_("The login “%(text)s” may have only letters, digits and @.+-_") % {"text": entry.username})
    try:
        if entry.email:
            validate_email(entry.email)
    except ValidationError:
        raise RowError(_("“%(text)s” is not an e-mail address.") % {"text": entry.email}) from None
