"""Reads filled forms against a picture of their blank. Sheets for signing are in `recognition.forms.sheets`."""

from recognition.forms import examples
from recognition.forms.errors import InvalidForm, NoMatchingForm
from recognition.forms.export import to_json, to_xlsx
from recognition.forms.form import Form, read_form
from recognition.forms.result import FilledForm, Problem, Value

__all__ = [
    "FilledForm",
    "Form",
    "InvalidForm",
    "NoMatchingForm",
    "Problem",
    "Value",
    "examples",
    "read_form",
    "to_json",
    "to_xlsx",
]
