import io
import json

from openpyxl import load_workbook

from recognition.forms import FilledForm, Problem, Value, to_json, to_xlsx


def filled(form, *values):
    return FilledForm(form, {value.name: value for value in values}, "=scan\x01.png", 2)


def test_text_stays_text_in_xlsx():
    values = Value("=code", "012345", 0.4, True), Value("b", "=1+1"), Value("c", "#N/A"), Value("tick", True)
    [sheet] = load_workbook(io.BytesIO(to_xlsx([filled("f", *values)])))
    assert list(sheet.values) == [
        ("File", "Page", "=code", "b", "c", "tick", "To check"),
        ("=scan.png", 2, "012345", "=1+1", "#N/A", True, "=code"),
    ]
    assert {cell.data_type for row in sheet for cell in row if isinstance(cell.value, str)} == {"s"}
    assert sheet["C2"].comment.text == "40%" and sheet["D2"].comment is None


def test_each_form_gets_a_worksheet_whatever_its_name():
    names = ["a/b: [c]?" * 9, "a/b: [c]?" * 10, "?", "Sheet"]
    sheets = load_workbook(io.BytesIO(to_xlsx([filled(name, Value("a", name)) for name in names]))).worksheets
    assert [sheet["C2"].value for sheet in sheets] == names
    assert max(len(sheet.title) for sheet in sheets) <= 31


def test_json_has_every_probability_and_problem():
    value = Value("Индекс", "07", 0.45, True, Problem("wrong_length", "6"), (("0", 0.9), ("7", 0.5)))
    [page] = json.loads(to_json([filled("f", value)]))["pages"]
    assert (page["form"], page["page"], page["doubtful"]) == ("f", 2, True)
    assert page["fields"]["Индекс"] == {
        "value": "07",
        "probability": 0.45,
        "doubtful": True,
        "problem": {"code": "wrong_length", "expected": "6"},
        "characters": [{"value": "0", "probability": 0.9}, {"value": "7", "probability": 0.5}],
    }
