"""A form, and reading a page against it."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

import cv2

from recognition.arrays import Image, Numbers, shrink
from recognition.forms.alignment import Aligned, Template, align, to_ink
from recognition.forms.definition import Field, parse
from recognition.forms.errors import InvalidForm, NoMatchingForm
from recognition.forms.fields import read_value
from recognition.forms.locating import Landmarks, by_features, by_marks, open_page
from recognition.forms.result import FilledForm, Problem
from recognition.intake.formats import File
from recognition.result import Box

_LONGER_SIDE = 1900
_SMALLEST_FIELD = 8  # pixels, at that size
_LEAST_ANCHORS = 10
_LEAST_PRINT_FOUND = 0.85

Locator = Callable[[Landmarks, Landmarks], Numbers | None]
# Marks first: they are found in a tenth of the time.
_LOCATORS: tuple[Locator, ...] = (
    lambda blank, page: by_marks(blank.marks, page.marks) if blank.marks else None,
    by_features,
    partial(by_features, curled=True),
)


class Form:
    """Made from a definition, as JSON gives it, and the blank's image or PDF, as a path or bytes.

    Raises `InvalidForm`, or `UnreadableFile` for the blank. Keep it for the next page: it holds the blank's features.
    """

    def __init__(self, definition: Mapping[str, Any], blank: File) -> None:
        self._definition = parse(definition)
        self.name = self._definition.name
        if (image := open_page(blank, 1)) is None:
            raise InvalidForm("The blank must be a picture of the page, or a PDF.", "blank")
        factor = max(image.shape) / _LONGER_SIDE
        image = shrink(image, factor) if factor > 1 else cv2.resize(image, None, fx=1 / factor, fy=1 / factor)
        self._template, self._landmarks = Template(to_ink(image)), Landmarks(image, 400_000)
        if len(self._template.anchors) < _LEAST_ANCHORS:
            raise InvalidForm("The blank has too little print to be recognised by.", "blank")
        for field, (left, top, right, bottom) in self._fields():
            if min((right - left) / max(len(field.pattern), 1), bottom - top) < _SMALLEST_FIELD:
                raise InvalidForm(f'Field "{field.name}": "area" is too small to write in.', "area", field.name)

    def check(self, values: Mapping[str, str | bool]) -> dict[str, Problem]:
        """The first failed check of each field. Reading does this itself; call it again on corrected values."""
        problems: dict[str, Problem] = {}
        for check in self._definition.checks:
            if problem := check(values):
                problems.setdefault(check.field, problem)
        return problems

    def _fields(self) -> list[tuple[Field, Box]]:
        sides = self._template.ink.shape[::-1] * 2
        return [
            (field, Box(*(round(share * side) for share, side in zip(field.area, sides, strict=True))))
            for field in self._definition.fields
        ]

    def _find(self, image: Image, page: Landmarks, locate: Locator) -> Aligned | None:
        if (homography := locate(self._landmarks, page)) is None:
            return None
        aligned = align(image, homography, self._template)
        return aligned if aligned.print_found() >= _LEAST_PRINT_FOUND else None


def _choose(image: Image, forms: list[Form]) -> tuple[Form, Aligned]:
    landmarks = Landmarks(image)
    for locate in _LOCATORS:
        found = ((form, page) for form in forms if (page := form._find(image, landmarks, locate)))
        if best := max(found, key=lambda match: match[1].likeness(), default=None):
            return best
    raise NoMatchingForm


def read_form(file: File, forms: Iterable[Form], number: int = 1) -> FilledForm:
    """Reads one page of a file, given as a path or bytes, as the form that it is most like.

    Raises `NoMatchingForm`, or another `UnreadableFile`.
    """
    if (image := open_page(file, number)) is None:
        raise NoMatchingForm
    form, page = _choose(image, list(forms))
    values = {field.name: read_value(page, field, box) for field, box in form._fields()}
    for name, problem in form.check({name: value.value for name, value in values.items()}).items():
        values[name] = replace(values[name], doubtful=True, problem=values[name].problem or problem)
    return FilledForm(form.name, values, "" if isinstance(file, bytes) else Path(file).name, number)
