"""Filled forms as JSON and XLSX."""

import io
import json
import re
from collections.abc import Iterable, Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.cell.cell import Cell
from openpyxl.comments import Comment
from openpyxl.styles import Font, PatternFill
from openpyxl.worksheet.worksheet import Worksheet

from recognition.forms.result import FilledForm, Value

_DOUBT = PatternFill("solid", fgColor="FFE699")
_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


def to_json(results: Iterable[FilledForm]) -> str:
    pages = [
        {
            "file": result.file,
            "page": result.page,
            "form": result.form,
            "doubtful": result.doubtful,
            "fields": {name: _describe(value) for name, value in result.values.items()},
        }
        for result in results
    ]
    return json.dumps({"version": 1, "pages": pages}, ensure_ascii=False, indent=2)


def _describe(value: Value) -> dict[str, Any]:
    return {
        "value": value.value,
        "probability": round(value.probability, 4),
        "doubtful": value.doubtful,
        "problem": value.problem._asdict() if value.problem else None,
        "characters": [{"value": sign, "probability": round(chance, 4)} for sign, chance in value.characters],
    }


def to_xlsx(results: Iterable[FilledForm], titles: Sequence[str] = ("File", "Page", "To check")) -> bytes:
    """A worksheet for each form and a row for each page. `titles` head the three columns that are not fields."""
    by_form: dict[str, list[FilledForm]] = {}
    for result in results:
        by_form.setdefault(result.form, []).append(result)
    workbook = Workbook()
    for name, pages in by_form.items():
        # Excel refuses these signs, and more than 31 characters; openpyxl adds a number to a repeated name.
        title = re.sub(r"[\\/*?:\[\]']", " ", _NOT_IN_XML.sub("", name))[:28].strip()
        _fill(workbook.create_sheet(title or None), pages, titles)
    if by_form:
        workbook.remove(workbook.worksheets[0])
    output = io.BytesIO()
    workbook.save(output)
    return output.getvalue()


def _fill(sheet: Worksheet, pages: list[FilledForm], titles: Sequence[str]) -> None:
    names = list(dict.fromkeys(name for page in pages for name in page.values))
    file_title, page_title, doubts_title = titles
    for column, title in enumerate([file_title, page_title, *names, doubts_title], 1):
        cell = _put(sheet, 1, column, title)
        cell.font = Font(bold=True)
        sheet.column_dimensions[cell.column_letter].width = 28 if column == 1 else min(max(len(title) + 3, 10), 40)
    sheet.freeze_panes = "C2"
    for row, page in enumerate(pages, 2):
        _put(sheet, row, 1, page.file)
        _put(sheet, row, 2, page.page)
        for name, value in page.values.items():
            cell = _put(sheet, row, names.index(name) + 3, value.value)
            if value.doubtful:
                cell.fill, cell.comment = _DOUBT, Comment(_doubt(value), "")
        _put(sheet, row, len(names) + 3, ", ".join(name for name, value in page.values.items() if value.doubtful))


def _doubt(value: Value) -> str:
    return " ".join([f"{value.probability:.0%}", *(value.problem or ())]).strip()


def _put(sheet: Worksheet, row: int, column: int, value: str | int) -> Cell:
    cell = sheet.cell(row, column, _NOT_IN_XML.sub("", value) if isinstance(value, str) else value)
    if isinstance(value, str):
        cell.data_type, cell.number_format = "s", "@"  # or =1+1 would be a formula, and an edited 012345 a number
    return cell
