import base64

import numpy as np
import pytest

from benchmarks import forms_pages as pages
from benchmarks.forms_certificates import stamp, write_word
from benchmarks.forms_envelopes import SCALE, printed
from benchmarks.forms_sheets import blank_sheet
from recognition.forms import Form, NoMatchingForm, Problem, examples, read_form
from recognition.handwriting import FieldClassifier
from tests.forms.pen import BLUE, addressed, line, write_digits


def read(page, *forms):
    return read_form(pages.to_file(page), forms).values


@pytest.mark.parametrize("damage", [pages.scan, pages.photograph])
def test_a_code_that_crosses_its_boxes_is_read(envelope, random, damage):
    code = read_form(damage(addressed("023578", shift=3.3), SCALE, random), [envelope]).values["Индекс"]
    assert code.value == "023578" and code.problem is None
    assert [digit for digit, _ in code.characters] == list("023578")
    assert code.probability == pytest.approx(np.prod([chance for _, chance in code.characters]))


@pytest.mark.parametrize(
    ("code", "problem"),
    [
        ("20358", None),
        ("20357", Problem("not_in_list")),
        ("2035", Problem("wrong_length", "5")),
        ("", Problem("missing")),
    ],
)
def test_a_code_is_checked(code, problem):
    value = read(addressed(code, 5), Form(*examples.envelope(5, ["20358"])))["Индекс"]
    assert (value.value, value.problem, value.doubtful) == (code, problem, bool(problem))


def test_a_stroke_lost_under_a_box_side_is_not_misread_with_confidence(envelope, random):
    code = read_form(pages.scan(addressed("023578", shift=2.5), SCALE, random), [envelope]).values["Индекс"]
    assert code.value == "023578" or code.doubtful


def test_the_closest_of_similar_forms_is_chosen(envelope, certificate):
    definition, blank = examples.envelope(5)
    forms = [certificate, Form(definition | {"name": "five"}, blank), envelope]
    assert read_form(pages.to_file(addressed("20358", 5)), forms).form == "five"
    assert read_form(pages.to_file(addressed("203588")), forms).form == envelope.name


def test_pages_of_no_form_are_refused(envelope, certificate, random):
    same_marks = printed(examples.certificate([f"Subject {number}" for number in range(20)])[1])
    noise, white = random.integers(0, 256, (600, 800), np.uint8), np.full((600, 800), 255, np.uint8)
    for file in [*map(pages.to_file, (same_marks, blank_sheet(), noise, white)), b"plain text"]:
        with pytest.raises(NoMatchingForm):
            read_form(file, [envelope, certificate])


def test_a_certificate_is_read_from_a_photo(certificate, certificate_paper, random):
    page = certificate_paper
    write_digits(page, "2038", 47, 34, 8)
    line(page, (179.5, 34), (181.5, 37), (186, 29))
    write_digits(page, "10", 120, 59.5, 7)
    write_word(page, "одиннадцать", 115, 72.5, random, BLUE)
    line(page, (120, 85), (135, 85.3))
    write_digits(page, "8", 120, 98.5, 7)
    write_digits(page, " 9,7", 114.5, 231, 9)
    line(page, (170, 0), (171, 297), colour=(130, 130, 130))
    pages.draw_strokes(page, [(s + np.array((82, 258))) * SCALE for s in pages.signature_strokes(random)], 3, BLUE)
    stamp(page, 160, 262, random)
    result = read_form(pages.photograph(page, SCALE, random), [certificate])
    assert [value.value for value in result.values.values()] == [
        *("2038", True, "10", "11", "", "8"),
        *[""] * 8,
        *("9,7", True, True),
    ]
    assert not any(value.problem for value in result.values.values())


def test_an_unfilled_form_is_surely_empty(certificate, certificate_paper, random):
    result = read_form(pages.scan(certificate_paper, SCALE, random), [certificate])
    assert not any(value.value for value in result.values.values()) and not result.doubtful


def test_what_is_wrong_goes_to_review(certificate, certificate_paper, random):
    page = certificate_paper
    write_digits(page, "8", 120, 59.5, 7)
    write_word(page, "освобождён", 115, 72.5, random, BLUE)
    write_digits(page, " 9,0", 114.5, 231, 9)
    pages.draw_strokes(page, [(s + np.array((160, 250))) * SCALE for s in pages.signature_strokes(random)], 3, BLUE)
    page[28 * SCALE : 42 * SCALE, 174 * SCALE : 190 * SCALE] = 240
    values = read(page, certificate)
    assert values["Литература"].doubtful
    assert values["Средний балл"].problem == Problem("wrong_average", "8,0") and values["Средний балл"].doubtful
    assert values["С отличием"].problem == Problem("not_visible")
    assert values["Печать"].value is False


def test_a_field_reads_with_its_own_classifier(random):
    shapes = {"yes": [(0, 0), (4, 6), (14, -1)], "no": [(0, 0), (9, 0), (9, 7), (0, 7), (0, 0)]}
    definition, blank = examples.certificate()
    rows = definition["fields"][2:14]
    for field in rows:
        field.update(choices=list(shapes), spellings={})

    def filled(labels):
        page = printed(blank)
        for row, label in enumerate(labels):
            line(page, *(random.normal(shapes[label], 0.4) + np.array((125, 56 + 13 * row))))
        return page

    labels = ["yes", "no"] * 6
    values = read(filled(labels), Form(definition, blank))
    learnt = FieldClassifier.learn([np.asarray(values[field["name"]].writing) for field in rows], labels)
    for field in rows[:3]:
        field["classifier"] = base64.b64encode(learnt.to_bytes()).decode()
    values = read(filled(["no", "yes"]), Form(definition, blank))
    assert [values[field["name"]].value for field in rows[:3]] == ["no", "yes", ""]
