import io
import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from recognition.cli import main
from recognition.intake import combining
from tests.intake.drawing import TEXT, assert_reads_like_clean, page, pdf, saved, write


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("скан № 1.jpg").write_bytes(saved(page(), "JPEG"))
    Path("digital.pdf").write_bytes(pdf(write))


def ocr(*arguments):
    return main(["--jobs", "1", *arguments])


def written():
    return {path.name: path.read_text("utf-8").strip() for path in Path("out").iterdir()}


def test_prints_utf8_whatever_the_console():
    command = [sys.executable, "-c", "import sys, edms.cli; sys.exit(edms.cli.main())", "ocr", "скан № 1.jpg"]
    result = subprocess.run(command, capture_output=True, env=os.environ | {"PYTHONIOENCODING": "cp1252"}, check=True)
    assert_reads_like_clean(result.stdout.decode("utf-8"))
    assert result.stderr == b""


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_refused_files_are_named_and_the_others_are_read(capsys, jobs):
    Path("empty.pdf").touch()
    Path("cut.png").write_bytes(saved(page(), "PNG")[:5000])
    files = ["empty.pdf", "скан № 1.jpg", "missing.pdf", "cut.png", "digital.pdf"]
    assert main([*files, "--out", "out", "--jobs", jobs]) == 1
    assert written().keys() == {"скан № 1.txt", "digital.txt"}
    assert written()["digital.txt"] == TEXT
    assert capsys.readouterr().err.splitlines() == [
        "empty.pdf: The file is empty.",
        "missing.pdf: No such file or directory.",
        "cut.png: The file is damaged or cut off. Copy, save or scan it again.",
    ]


def test_a_damaged_page_is_named_and_the_rest_is_written(capsys):
    sheet = next(combining.sheets(saved(page(), "JPEG")))
    Path("a.pdf").write_bytes(combining.write_pdf([sheet._replace(data=b"junk"), sheet]))
    assert ocr("a.pdf") == 1
    output = capsys.readouterr()
    assert "a.pdf: Page 1 is damaged" in output.err
    assert_reads_like_clean(output.out)


def test_files_with_one_stem_do_not_overwrite_each_other(capsys):
    for name in ("a.txt", "A.rtf", "a-2.txt"):
        Path(name).write_text(name)
    assert ocr("a.txt", "A.rtf", "a-2.txt", "--out", "out") == 0
    assert written() == {"a.txt": "a.txt", "A-3.txt": "A.rtf", "a-2.txt": "a-2.txt"}
    assert "A-3.txt" in capsys.readouterr().err


def test_an_input_is_never_overwritten():
    original = Path("скан № 1.jpg").rename("scan.pdf").read_bytes()
    assert ocr("scan.pdf", "--format", "pdf", "--out", ".") == 0
    assert Path("scan.pdf").read_bytes() == original
    assert Path("scan-2.pdf").read_bytes().startswith(b"%PDF")


def test_json_is_a_line_for_each_file_and_wildcards_are_expanded(capsys):
    assert ocr("*.pdf", "*.jpg", "--format", "json", "--no-correct") == 0
    digital, scan = map(json.loads, capsys.readouterr().out.splitlines())
    assert (digital["title"], digital["text"]) == ("digital.pdf", TEXT)
    assert scan["pages"][0]["source"] == "ocr"


def test_hocr():
    assert ocr("digital.pdf", "--format", "hocr", "--out", "out") == 0
    assert ">Настоящее</span>" in written()["digital.hocr"]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--jobs", "0"], "at least 1"),
        (["--out", "digital.pdf"], "output folder"),
        (["скан № 1.jpg", "--format", "pdf"], "needs --out"),
    ],
)
def test_wrong_arguments(capsys, arguments, message):
    assert ocr("digital.pdf", *arguments) == 2
    assert message in capsys.readouterr().err


@pytest.mark.parametrize("is_terminal", [True, False])
def test_progress_shows_only_in_a_terminal(monkeypatch, is_terminal):
    class Errors(io.StringIO):
        def isatty(self):
            return is_terminal

    Path("long.pdf").write_bytes(pdf(*[write] * 6))
    monkeypatch.setattr(sys, "stderr", errors := Errors())
    assert ocr("long.pdf", "--out", "out") == 0
    assert ("/6" in errors.getvalue()) == is_terminal
