import numpy as np
import pytest

from benchmarks.forms_pages import to_file
from recognition.forms import Form, InvalidForm, Problem, examples

DEFINITION, BLANK = examples.envelope()
FIELD = {"name": "a", "kind": "digits", "area": [0.1, 0.1, 0.5, 0.2]}


@pytest.mark.parametrize(
    ("change", "key"),
    [
        ({"kind": "text"}, "kind"),
        ({"kind": ["tick"]}, "kind"),
        ({"area": [10, 10, 200, 50]}, "area"),
        ({"area": [0.5, 0.1, 0.1, 0.2]}, "area"),
        ({"area": [0.1, 0.1, 0.1001, 0.2]}, "area"),
        ({"area": [0, 0, float("nan"), 1]}, "area"),
        ({"length": 0}, "length"),
        ({"lenght": 6}, "lenght"),
        ({"required": "no"}, "required"),
        ({"kind": "boxes"}, "pattern"),
        ({"kind": "word", "choices": [1, 2]}, "choices"),
        ({"kind": "word", "choices": ["1"], "spellings": {"два": "2"}}, "spellings"),
        ({"kind": "word", "choices": ["1"], "classifier": "AAAA"}, "classifier"),
    ],
)
def test_a_wrong_field_is_named(change, key):
    with pytest.raises(InvalidForm, match=key) as error:
        Form({"version": 1, "name": "f", "fields": [FIELD | change]}, BLANK)
    assert (error.value.field, error.value.key) == ("a", key)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"version": 2}, "later release"),
        ({"name": None}, "name"),
        ({"fields": []}, "fields"),
        ({"fields": ["a"]}, "Field 1"),
        ({"fields": [FIELD, FIELD]}, "twice"),
        ({"checks": [{"kind": "length", "field": "other", "length": 6}]}, "Check 1"),
        ({"checks": [{"kind": "average", "field": "Индекс", "of": ["other"]}]}, '"of"'),
    ],
)
def test_a_wrong_form_is_explained(change, message):
    with pytest.raises(InvalidForm, match=message):
        Form(DEFINITION | change, BLANK)


@pytest.mark.parametrize("blank", [b"plain text", to_file(np.full((500, 500), 255, np.uint8))], ids=["text", "white"])
def test_a_blank_needs_print(blank):
    with pytest.raises(InvalidForm, match="blank"):
        Form(DEFINITION, blank)


@pytest.mark.parametrize(
    ("written", "expected"), [("9,3", None), ("9.25", None), ("9", None), ("", None), ("9,2", "9,3"), ("9,", "9,3")]
)
def test_the_average_is_rounded_half_up_and_skips_empty_grades(certificate, written, expected):
    grades = dict(zip(examples.SUBJECTS, ["9", "", "9", "9", "10"], strict=False))
    problems = certificate.check(grades | {"Средний балл": written})
    assert problems == ({"Средний балл": Problem("wrong_average", expected)} if expected else {})
