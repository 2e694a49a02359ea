"""Sheets for signing on paper: draws them, and reads their scans."""

from recognition.forms.errors import NewerSheet, NotASheet, UnreadableCode
from recognition.forms.sheets.drawing import Signer, draw_sheet
from recognition.forms.sheets.reading import Row, SheetPage, read_sheet

__all__ = ["NewerSheet", "NotASheet", "Row", "SheetPage", "Signer", "UnreadableCode", "draw_sheet", "read_sheet"]
