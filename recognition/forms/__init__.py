"""Reads filled forms against a picture of their blank. Sheets for signing are in `recognition.forms.sheets`."""
