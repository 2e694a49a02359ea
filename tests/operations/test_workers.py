"""Real processes that crash, hang and are killed."""

import os
import subprocess
from io import BytesIO

import psutil
import pytest
from reportlab.pdfgen.canvas import Canvas

from tests.running import EDMS, eventually


def pdf_of(*words):
    file = BytesIO()
    canvas = Canvas(file)
    for word in words:
        canvas.drawString(72, 700, f"This page of the rules for the staff of the office is about the {word} rule.")
        canvas.showPage()
    canvas.save()
    return file.getvalue()


@pytest.fixture(scope="module")
def poisoned(installation):
    return installation(DJANGO_SETTINGS_MODULE="tests.operations.poisoned_settings")


def test_a_crash_or_a_hang_costs_only_its_own_page_or_job(poisoned):
    # This pattern backtracks for ever, and holds the GIL while it does.
    poisoned.python(
        "from django_q.tasks import async_task; async_task('re.match', '(a+)+$', 'a' * 99 + '!', timeout=1)"
    )
    with poisoned:
        document = poisoned.read("rules.pdf", pdf_of("first", "POISON", "third"))
        assert (document["status"], "first" in document["text"], "third" in document["text"]) == ("review", True, True)
        [hung] = eventually(
            lambda: [job for job in poisoned.call("admin", "GET", "jobs/")[1]["results"] if job["state"] == "failed"]
        )
        assert (hung["function"], hung["cause"], hung["failures"]) == ("re.match", "timeout", 3)
    assert "read_page_or_die" in (poisoned.home / "logs" / "edms.log").read_text(encoding="utf-8")


def test_reading_resumes_after_the_server_is_killed(poisoned):
    with poisoned:
        _, document = poisoned.call("director", "POST", "documents/", file=("a.pdf", pdf_of("first", "STALL")))
        eventually((poisoned.home / "stalled").exists)
        poisoned.process.kill()
    # Leaving `with` waited for the orphaned worker to end by itself.
    poisoned.flags = ("--port", str(poisoned.port))
    with poisoned:
        text = poisoned.once_read(document["id"])["text"]
        assert (text.count("first"), text.count("STALL")) == (1, 1)
        for idle in psutil.Process(poisoned.process.pid).children():
            idle.kill()
        assert poisoned.read("b.pdf", pdf_of("later"))["status"] == "ready"


def test_a_worker_in_another_home_reads_for_a_server_that_has_none(installation, tmp_path):
    site = installation(EDMS_WORKERS="0")
    variables = site.options["env"]
    apart = {
        "EDMS_HOME": str(tmp_path),
        "DATABASE_URL": variables["DATABASE_URL"] or f"sqlite:///{site.home}/edms.sqlite3",
    }
    with site:
        _, document = site.call("director", "POST", "documents/", file=("a.pdf", pdf_of("first")))
        options = {**site.options, "env": {**variables, **apart}}
        refused = subprocess.run([*EDMS, "worker"], capture_output=True, check=False, timeout=240, **options)
        assert (refused.returncode, "EDMS_FILES" in refused.stderr) == (1, True)
        options["env"]["EDMS_FILES"] = str(site.home / "files")
        with subprocess.Popen([*EDMS, "worker"], **options) as worker:
            try:
                assert "first" in site.once_read(document["id"])["text"]
            finally:
                worker.terminate()
        assert worker.returncode == 0 or os.name == "nt"
