"""An XLSX or CSV file as rows of text."""

import csv
import re
import warnings
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date
from io import BytesIO, StringIO
from itertools import islice
from typing import Any
from unicodedata import normalize
from xml.parsers import expat

from django.core.exceptions import ValidationError
from django.core.files import File
from django.utils.translation import gettext as _
from openpyxl import load_workbook

from edms.staff import formulas
from edms.staff.columns import is_header
from recognition.intake.encoding import decode, looks_like_text

MEGABYTE = 2**20
MAX_BYTES, MAX_UNPACKED_BYTES = 50 * MEGABYTE, 100 * MEGABYTE
MAX_ROWS, MAX_COLUMNS, MAX_SHEETS = 200_000, 100, 30
ROWS_ABOVE_HEADER = 50
END = "\uffff"  # not a character, so no file ends with it
INVISIBLE = re.compile("[\x00-\x08\x0e-\x1f\x7f\xad\u200b-\u200f\u2060\ufeff\ufffe\uffff\ud800-\udfff]")


@dataclass
class Table:
    header: list[str]
    rows: list[tuple[int, list[str]]]  # the row's number as a spreadsheet shows it, and its cells
    other_sheets: list[str] = field(default_factory=list)  # which look like staff lists too


def tidy(text: str) -> str:
    return " ".join(normalize("NFC", INVISIBLE.sub("", text)).split())


def read_table(file: "File[Any]") -> Table:
    content = file.read(MAX_BYTES + 1)
    if len(content) > MAX_BYTES:
        raise too_large()
    if not content.strip():
        raise ValidationError(_("The file is empty."), code="empty")
    if content.startswith(b"PK\x03\x04"):
        table = read_xlsx(content)
    elif content.startswith(b"\xd0\xcf\x11\xe0"):
        message = _("This is an old XLS file, or one with a password. Save it as XLSX without a password.")
        raise ValidationError(message, code="unknown_format")
    elif looks_like_text(content[:2000]) and not content.startswith(b"%PDF"):
        table = read_csv(decode(content))
    else:
        raise unknown_format()
    if table is None:
        message = _("No row of column names was found. It needs at least two, such as Full name and Department.")
        raise ValidationError(message, code="no_header")
    return table


def too_large() -> ValidationError:
    message = _("The file is too large: the limits are 50 MB, 100 MB unpacked, and 200,000 rows.")
    return ValidationError(message, code="too_large")


def unknown_format() -> ValidationError:
    return ValidationError(_("This is neither XLSX nor CSV. Save the list as one of those."), code="unknown_format")


def damaged() -> ValidationError:
    return ValidationError(_("The file is damaged or cut off. Save it again."), code="damaged")


def find_table(rows: Iterable[list[str]]) -> Table | None:
    numbered = enumerate(rows, 1)
    header = next((cells for _number, cells in islice(numbered, ROWS_ABOVE_HEADER) if is_header(cells)), None)
    if header is None:
        return None
    table = Table(header, [])
    for number, cells in numbered:
        if any(cells):
            table.rows.append((number, cells))
        # Formatting alone can stretch a sheet to Excel's last row.
        if len(table.rows) > MAX_ROWS or number > 2**20:
            raise too_large()
    return table


def has_header(rows: Iterable[list[str]]) -> bool:
    return any(map(is_header, islice(rows, ROWS_ABOVE_HEADER)))


def read_csv(text: str) -> Table | None:
    try:
        for delimiter in ";\t,|":
            if has_header(csv_rows(text, delimiter)):
                check_quotes(text, delimiter)
                return find_table(csv_rows(text, delimiter))
    except csv.Error as error:
        raise damaged() from error
    return None


def raw_rows(text: str, delimiter: str) -> Iterator[list[str]]:
    return csv.reader(StringIO(text.rstrip("\x1a"), newline=None), delimiter=delimiter, skipinitialspace=True)


def check_quotes(text: str, delimiter: str) -> None:
    """A stray quotation mark swallows the rows below it, up to the next one or to the end."""
    most_delimiters = 12 if delimiter == "," else 2  # an address on two lines has its commas
    for number, cells in enumerate(raw_rows(f"{text}\n{END}", delimiter), 1):
        if any("\n" in cell and (cell.endswith(END) or cell.count(delimiter) > most_delimiters) for cell in cells):
            message = _("Row %(row)s opens a quotation mark and does not close it.") % {"row": number}
            raise ValidationError(message, code="damaged")


def csv_rows(text: str, delimiter: str) -> Iterator[list[str]]:
    for cells in raw_rows(text, delimiter):
        # ="007" is how some programs keep leading zeros.
        yield [formulas.unescape(tidy(re.sub(r'^="(.*)"$', r"\1", cell))) for cell in cells[:MAX_COLUMNS]]


def read_xlsx(content: bytes) -> Table | None:
    try:
        check_package(content)
        with warnings.catch_warnings(action="ignore"):  # of styles and extensions that openpyxl drops
            book = load_workbook(BytesIO(content), read_only=True, data_only=True, keep_links=False)
            sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"][:MAX_SHEETS]
            lists = [sheet for sheet in sheets if has_header(sheet_rows(sheet))]
            table = find_table(sheet_rows(lists[0])) if lists else None
    except ValidationError:
        raise
    except Exception as error:  # openpyxl lets through whatever a broken part raises
        raise damaged() from error
    if table:
        table.header += [""] * (MAX_COLUMNS - len(table.header))  # here, a cell with no heading is not a shifted row
        table.other_sheets = [tidy(sheet.title) for sheet in lists[1:]]
    return table


def check_package(content: bytes) -> None:
    def refuse_doctype(*declaration: object) -> None:
        message = _("The file declares XML entities, which no spreadsheet program does. Save it again.")
        raise ValidationError(message, code="damaged")

    with zipfile.ZipFile(BytesIO(content)) as package:
        # zipfile never reads a part past the size that it declares.
        if sum(part.file_size for part in package.infolist()) > MAX_UNPACKED_BYTES:
            raise too_large()
        if not any(name.startswith("xl/") and name.endswith(".xml") for name in package.namelist()):
            raise unknown_format()
        for part in package.infolist():
            parser = expat.ParserCreate()
            parser.StartDoctypeDeclHandler = refuse_doctype
            with package.open(part) as stream, suppress(expat.ExpatError):  # a picture is not XML
                parser.ParseFile(stream)


def sheet_rows(sheet: Any) -> Iterator[list[str]]:
    sheet.reset_dimensions()  # some programs declare one cell and write thousands
    for row in sheet.iter_rows():
        yield [cell_text(cell) for cell in row[:MAX_COLUMNS]]


def cell_text(cell: Any) -> str:
    value = cell.value
    if value is None:
        return ""
    if cell.data_type == "e":
        return "\ufffd"  # such as #REF!: unreadable, like a broken character
    if isinstance(value, date):
        return value.isoformat()[:10]
    if isinstance(value, int | float) and not isinstance(value, bool) and value == int(value):
        zeros = cell.number_format if re.fullmatch("0+", cell.number_format) else ""
        return str(int(value)).zfill(len(zeros))
    return tidy(str(value).replace("_x000D_", ""))
