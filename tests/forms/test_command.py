import json
import subprocess
import sys
from pathlib import Path

import PIL.Image
import pytest
from openpyxl import load_workbook

from recognition.forms.cli import main
from tests.forms.pen import addressed


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def test_from_an_example_to_xlsx_past_refused_pages(capsys):
    assert main(["example", "envelope"]) == 0
    first, *others = (PIL.Image.fromarray(page) for page in (addressed("023578"), addressed("")[:300], addressed("23")))
    first.save("почта.tif", save_all=True, append_images=others)
    assert main(["read", "--form", "envelope.json", "lost.png", "почта.tif", "--out", "out/codes.xlsx"]) == 1
    rows = list(load_workbook("out/codes.xlsx").active.values)
    assert rows[1:] == [("почта.tif", 1, "023578", None), ("почта.tif", 3, "23", "Индекс")]
    errors = capsys.readouterr().err
    assert "lost.png" in errors and "Page 2: The page matches no form" in errors


def test_json_is_printed_without_django():
    main(["example", "certificate"])
    script = "import sys, recognition.forms.cli as c; sys.exit(c.main() or 'django' in sys.modules)"
    arguments = ["read", "--form", Path("certificate.json").resolve(), Path("certificate.png").resolve()]
    output = subprocess.check_output([sys.executable, "-c", script, *arguments], cwd=Path(__file__).parents[2])
    assert json.loads(output)["pages"][0]["form"] == "Аттестат"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1251"])
def test_codes_are_taken_from_an_office_csv(encoding):
    Path("codes.csv").write_text('Список на 2026 год\n\nГород;Индекс\nМосква;"101 000"\nКиев;012345\n', encoding)
    assert main(["example", "envelope", "--codes", "codes.csv"]) == 0
    assert json.loads(Path("envelope.json").read_bytes())["checks"][1]["values"] == ["012345", "101000"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("example envelope", "exists"),
        ("example envelope --length 0", "room for"),
        ("example envelope --codes short.txt", "Line 2"),
        ("read x.png --form short.txt", "Line 2 is not valid JSON"),
        ("read x.png --form alone.json", "blank is missing"),
        ("read x.png --form envelope.json --out envelope.json", "one of the inputs"),
        ("read x.png --form envelope.json --out x.csv", ".xlsx"),
    ],
)
def test_wrong_arguments_are_explained_and_overwrite_nothing(arguments, message, capsys):
    main(["example", "envelope"])
    before = Path("envelope.json").read_bytes()
    Path("alone.json").write_bytes(before)
    Path("short.txt").write_bytes(b"101000\n12345\n")
    assert main(arguments.split()) == 2
    assert message in capsys.readouterr().err and Path("envelope.json").read_bytes() == before
