import json
import sqlite3
import subprocess
import sys
from hashlib import sha256
from zipfile import ZipFile

import pytest

from tests.conftest import LEAVE_ORDER
from tests.running import POSTGRES, RunningSite, eventually

CORRECTED = "Исправленный текст о командировках 🙂"


def everything(site):
    """All rows, by Django's own serialiser, which shares no code with backups."""
    passing = ("sessions", "django_q", "operations")
    command = [sys.executable, "-m", "django", "dumpdata", "--all", *(f"--exclude={app}" for app in passing)]
    return json.loads(subprocess.run(command, stdout=subprocess.PIPE, check=True, **site.options).stdout)


@pytest.fixture(scope="module")
def saved(installation, tmp_path_factory):
    """A SQLite installation with a corrected and confirmed document, and the backup that was made while it ran."""
    backup = tmp_path_factory.mktemp("backups") / "копия.zip"
    with installation(DATABASE_URL="") as site:
        route = f"documents/{site.read('Приказ № 1.txt', LEAVE_ORDER.encode())['id']}/"
        assert site.call("admin", "PUT", route + "pages/1/", {"text": CORRECTED})[0] == 200
        site.call("director", "POST", route + "send/", {"departments": ["hr"]})
        site.call("hr_head", "GET", route + "file/")
        [assignment] = site.call("hr_head", "GET", "assignments/")[1]["results"]
        assert site.call("hr_head", "POST", f"assignments/{assignment['id']}/acknowledge/")[0] == 200
        eventually(lambda: not site.call("admin", "GET", "jobs/")[1]["count"])
        assert site.run("backup", str(backup)).returncode == 0
    return site, backup, route


def test_a_restored_installation_is_the_same_and_goes_on_working(saved, tmp_path):
    old, backup, route = saved
    new = RunningSite(tmp_path / "new", EDMS_WORKERS="0")
    restored = new.run("restore", str(backup))
    assert restored.returncode == 0, restored.stderr
    assert everything(new) == everything(old)
    assert new.run("verify").returncode == 0
    new.tokens = old.tokens
    with new:
        assert new.call("director", "GET", route)[1]["text"] == CORRECTED
        assert new.call("director", "GET", route + "file/")[1] == LEAVE_ORDER.encode()
        assert new.call("hr_head", "GET", "assignments/")[1]["results"][0]["acknowledged_at"]
        assert new.call("director", "GET", "documents/?q=%D1%82%D0%B5%D0%BA%D1%81%D1%82")[1]["count"] == 1
        assert new.call("director", "POST", "documents/", file=("next.txt", b"The next order"))[0] == 201
        assert new.run("backup", str(tmp_path / "again.zip")).returncode == 0
    if POSTGRES:
        back = RunningSite(tmp_path / "back", DATABASE_URL="")
        assert back.run("restore", str(tmp_path / "again.zip")).returncode == 0
        assert everything(back) == everything(new)


def test_nothing_is_overwritten(saved):
    site, backup, _ = saved
    assert "not empty" in site.run("restore", str(backup)).stderr
    assert "exists already" in site.run("backup", str(backup)).stderr


def test_a_bad_backup_is_refused_and_restores_no_rows(saved, tmp_path):
    _, backup, _ = saved
    site, bad = RunningSite(tmp_path / "home"), tmp_path / "bad.zip"

    def refusal(changed_name, change):
        with ZipFile(backup) as source, ZipFile(bad, "w") as copy:
            for name in source.namelist():
                copy.writestr(name, change(source.read(name)) if changed_name in name else source.read(name))
        return site.run("restore", str(bad)).stderr

    assert "has changed" in refusal("files/originals", lambda content: content + b".")
    assert "newer release" in refusal("manifest", lambda content: content.replace(b"0001_initial", b"9999_future"))
    assert "lacks rows" in refusal("audit.event", lambda content: b"")
    bad.write_bytes(backup.read_bytes()[:-100])
    assert "cut off" in site.run("restore", str(bad)).stderr
    assert site.python("print(User.objects.count())") == "0"


def test_a_backup_neither_waits_for_a_writer_nor_hides_a_lost_file(installation, tmp_path):
    site, name = installation(DATABASE_URL=""), f"originals/{sha256(b'Text').hexdigest()[:2]}"
    site.python(
        "from django.core.files.base import ContentFile; from edms.documents.uploading import upload;"
        "upload(User.objects.get(username='director'), [ContentFile(b'Text', 'a.txt')])"
    )
    next((site.home / "files" / name).iterdir()).unlink()
    writer = sqlite3.connect(site.home / "edms.sqlite3")
    writer.execute("BEGIN IMMEDIATE")
    made = site.run("backup", str(tmp_path))
    writer.close()
    assert (made.returncode, "is missing" in made.stderr) == (1, True)
    assert len(list(tmp_path.glob("edms-*.zip"))) == 1


def test_a_backup_of_an_older_schema_is_brought_up_to_date(installation, tmp_path):
    old, new = installation(), RunningSite(tmp_path / "home")
    old.python("from django.core.management import call_command; call_command('migrate', 'operations', 'zero')")
    assert old.run("backup", str(tmp_path / "old.zip")).returncode == 0
    assert new.run("restore", str(tmp_path / "old.zip")).returncode == 0
    assert new.python("print(User.objects.exists(), Worker.objects.count())") == "True 0"
