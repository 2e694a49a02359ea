"""Sheets for signing on paper: draws them, and reads their scans."""

from recognition.forms.sheets.drawing import Signer, draw_sheet

__all__ = ["Signer", "draw_sheet"]
