import os
import subprocess
import sys
from pathlib import Path

import pytest

import recognition
from recognition import parallel
from recognition.reading import Task
from tests.intake.drawing import page, paste, pdf, saved, write

SHARED = Path(__file__).resolve().parents[3] / "shared" / "data" / "files"


def numbered(count):
    return pdf(*(lambda canvas, number=number: write(canvas, [f"Лист {number}"]) for number in range(1, count + 1)))


def test_chosen_pages_come_in_the_order_asked():
    pages = recognition.read_pages(numbered(5), numbers=[4, 2])
    assert [(one.number, one.text) for one in pages] == [(4, "Лист 4"), (2, "Лист 2")]


@pytest.mark.parametrize("number", [0, -1, 3])
def test_a_page_that_is_not_there(number):
    with pytest.raises(IndexError, match="no page"):
        list(recognition.read_pages(numbered(2), numbers=[number]))
    with pytest.raises(IndexError, match="no page"):
        recognition.page_image(numbered(2), number)


def test_two_jobs_give_what_one_does():
    data = pdf(paste, *[write] * 20)
    assert recognition.read(data, jobs=2) == recognition.read(data)


class Fatal:
    """Kills the worker that receives it, as a crash in a decoder would."""

    def __reduce__(self):
        return os._exit, (1,)


def test_a_page_that_kills_its_worker_fails_alone(tmp_path):
    (path := tmp_path / "a.pdf").write_bytes(numbered(4))
    tasks = [Task(path, number, Fatal() if number == 2 else recognition.Settings()) for number in range(1, 5)]
    results = [(one.text, one.problem) for one in parallel.run(tasks, 2)]
    assert results == [("Лист 1", None), ("", "damaged"), ("Лист 3", None), ("Лист 4", None)]


def test_a_jpeg_loads_no_library_that_it_does_not_need(tmp_path):
    (path := tmp_path / "a.jpg").write_bytes(saved(page(), "JPEG"))
    script = """
import sys, recognition.cli
assert "numpy" not in sys.modules
assert recognition.cli.main(sys.argv[1:]) == 0
assert not {"django", "pypdfium2", "reportlab", "tqdm", "olefile", "multiprocessing"} & set(sys.modules)
"""
    subprocess.run([sys.executable, "-c", script, path], check=True, stdout=subprocess.DEVNULL)


@pytest.mark.skipif(not SHARED.is_dir(), reason="the sample files are not beside the checkout")
@pytest.mark.parametrize("path", sorted(SHARED.glob("*_*.*")), ids=lambda path: path.name)
def test_a_real_file_gives_its_text(path):
    [first] = recognition.read_pages(path, numbers=[1])
    assert first.source == ("ocr" if path.name.startswith(("scan", "mixed")) else "text")
    assert sum("а" <= letter <= "я" for letter in first.text.lower()) > 100
