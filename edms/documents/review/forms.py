"""The engine's settings as an admin sees them."""

from collections.abc import Mapping
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.translation import gettext_lazy as _

from edms.documents.models.page import Page, ReadingSetup
from recognition import Settings


def _number(label: Any, low: float, high: float, advice: Any) -> forms.FloatField:
    return forms.FloatField(label=label, min_value=low, max_value=high, help_text=advice)


class OptionsForm(forms.Form):
    even_light = forms.BooleanField(label=_("Even out the lighting"), required=False)
    deskew = forms.BooleanField(label=_("Level the lines"), required=False)
    remove_stamps = forms.BooleanField(label=_("Remove coloured stamps"), required=False)
    remove_rules = forms.BooleanField(label=_("Remove rules and underlining"), required=False)
    correct = forms.BooleanField(label=_("Correct by the dictionary"), required=False)
    binarisation = forms.ChoiceField(
        label=_("Find ink by"), choices=[("threshold", _("Darkness")), ("canny", _("Edges (Canny)"))]
    )
    threshold = _number(_("Ink threshold"), 0.05, 0.95, _("Lower for faint print, higher for dirty paper."))
    blur = _number(_("Smoothing"), 0, 0.5, _("Higher for a grainy scan."))
    rule_length = _number(_("Shortest rule"), 2, 100, _("In heights of a small letter."))
    correct_below = _number(_("Correct below confidence"), 0, 1, _("Surer words are left alone."))


class PageOptionsForm(OptionsForm):
    rotation = forms.TypedChoiceField(
        label=_("Turn clockwise"),
        choices=[("", _("Automatically")), *((degrees, f"{degrees}°") for degrees in (0, 90, 180, 270))],
        coerce=int,
        empty_value=None,
        required=False,
    )
    field_order = ["rotation"]


def default_options() -> dict[str, Any]:
    settings = Settings(**ReadingSetup.current().options)
    return {name: getattr(settings, name) for name in OptionsForm.base_fields}


def beyond_defaults(options: Mapping[str, Any]) -> dict[str, Any]:
    defaults = default_options()
    return {name: value for name, value in options.items() if value != defaults.get(name)}


def page_options(page: Page) -> dict[str, Any]:
    return {"rotation": None, **default_options(), **page.options}


def checked_options(kind: type[OptionsForm], present: Mapping[str, Any], changes: Mapping[str, Any]) -> dict[str, Any]:
    """`present` with the changes that a program sent."""
    form = kind({**present, **changes})
    wrong = {
        name
        for name, value in changes.items()
        if name not in form.fields
        or isinstance(value, list | dict)
        or isinstance(value, bool) != isinstance(form.fields[name], forms.BooleanField)
    }
    if wrong := wrong or set(form.errors):
        message = _("These settings are unknown, or their values are not allowed: %(names)s.")
        raise ValidationError(message % {"names": ", ".join(sorted(wrong))}, code="bad_options")
    return form.cleaned_data
