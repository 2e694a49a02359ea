"""Adds `recognition` to a new, empty Django project with the very code that docs/module.md shows."""

import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest

from tests.intake.drawing import assert_reads_like_clean, page, pdf, saved, write

DOCS = Path(__file__).resolve().parents[2] / "docs" / "module.md"
TOKEN = "a-token-for-this-test-only"
CLIENT = """
import json, os
from django.conf import settings
from django.test import Client

settings.ALLOWED_HOSTS = ["testserver"]
settings.RECOGNITION_MAX_PAGES = 2
settings.MIDDLEWARE += ["django.contrib.auth.middleware.LoginRequiredMiddleware"]
answers = {}

def post(case, name, token=os.environ["OCR_TOKEN"], format="json", **extra):
    data = {"format": format} | ({"file": open(name, "rb")} if name else {})
    headers = {"Authorization": f"Token {token}"} if token else {}
    response = Client(enforce_csrf_checks=True).post("/ocr/read/", data, headers=headers, **extra)
    answers[case] = response.status_code, response.content.decode(errors="replace")

post("json", "scan.png")
post("txt", "scan.png", format="txt")
post("pdf", "scan.png", format="pdf")
post("no token", "scan.png", token="")
post("wrong token", "scan.png", token="x" * 26)
post("no file", None)
post("wrong format", "scan.png", format="xls")
post("empty", "empty.pdf")
post("long", "long.pdf")
post("large", "scan.png", CONTENT_LENGTH=str(300 << 20))
settings.RECOGNITION_TOKENS = []
post("no tokens set", "scan.png")
print(json.dumps(answers))
"""


def run(folder, *arguments, token=TOKEN):
    environment = {name: value for name, value in os.environ.items() if name != "DJANGO_SETTINGS_MODULE"}
    environment["OCR_TOKEN"] = token
    return subprocess.run([sys.executable, *arguments], cwd=folder, env=environment, capture_output=True, text=True)


@pytest.fixture(scope="module")
def project(tmp_path_factory):
    folder = tmp_path_factory.mktemp("project")
    run(folder, "-m", "django", "startproject", "host", ".").check_returncode()
    for name, code in re.findall(r"```python\n# (settings\.py|urls\.py)\n(.*?)```", DOCS.read_text("utf-8"), re.DOTALL):
        with (folder / "host" / name).open("a", encoding="utf-8") as file:
            file.write(code)
    files = {"scan.png": saved(page(), "PNG"), "empty.pdf": b"", "long.pdf": pdf(write, write, write)}
    for name, data in (files | {"client.py": CLIENT.encode()}).items():
        (folder / name).write_bytes(data)
    return folder


@pytest.fixture(scope="module")
def answers(project):
    result = run(project, "manage.py", "shell", "-v0", "-c", "import client")
    assert result.returncode == 0, result.stderr
    return json.loads(result.stdout)


def test_reads_a_scan_over_http(answers):
    assert [answers[format][0] for format in ("json", "txt", "pdf")] == [200] * 3
    assert_reads_like_clean(json.loads(answers["json"][1])["text"])
    assert_reads_like_clean(answers["txt"][1])
    assert answers["pdf"][1].startswith("%PDF")


@pytest.mark.parametrize(
    ("case", "status", "code"),
    [
        ("no token", 401, "unauthorized"),
        ("wrong token", 401, "unauthorized"),
        ("no tokens set", 401, "unauthorized"),
        ("no file", 400, "bad_request"),
        ("wrong format", 400, "bad_request"),
        ("empty", 422, "empty"),
        ("long", 422, "too_many_pages"),
        ("large", 413, "too_large"),
    ],
)
def test_refusals(answers, case, status, code):
    assert (answers[case][0], json.loads(answers[case][1])["code"]) == (status, code)


def test_a_weak_token_fails_the_system_check(project):
    assert run(project, "manage.py", "check").returncode == 0
    assert "recognition.E001" in run(project, "manage.py", "check", token="123").stderr
