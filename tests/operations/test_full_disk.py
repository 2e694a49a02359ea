import errno
import os
import sqlite3

import pytest
from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import OperationalError, connection

from edms.documents import storage
from edms.documents.models import Document
from edms.operations.faults import explain
from edms.operations.models import Job


@pytest.mark.parametrize("route", ["/api/v1/documents/", "/documents/upload/"])
def test_a_full_disk_is_named_and_leaves_no_file_and_no_record(web, settings, monkeypatch, route):
    def refuse_files(descriptor):
        if os.fstat(descriptor).st_size == len(b"An order"):
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))

    monkeypatch.setattr(os, "fsync", refuse_files)
    client = web("director")
    client.raise_request_exception = False
    response = client.post(route, {"file": SimpleUploadedFile("a.txt", b"An order")})
    assert response.status_code == 507
    assert "нет места" in (response.json()["detail"] if "api" in route else response.text)
    assert (Document.objects.count(), Job.objects.count()) == (0, 0)
    assert not any(path.is_file() for path in settings.MEDIA_ROOT.rglob("*"))


@pytest.mark.skipif(connection.vendor != "sqlite", reason="the error is SQLite's")
def test_a_full_database_is_told_as_a_full_disk():
    small = sqlite3.connect(":memory:")
    small.execute("PRAGMA max_page_count = 1")
    with pytest.raises(OperationalError) as raised, connection.wrap_database_errors:
        small.execute("CREATE TABLE more (text)")
    assert explain(raised.value)[:2] == (507, "disk_full")


def test_a_damaged_copy_is_mended_by_storing_it_again(org, settings):
    name = storage.store(b"Text")
    (settings.MEDIA_ROOT / name).write_bytes(b"T\0xt")
    assert storage.load(storage.store(SimpleUploadedFile("a", b"Text"))) == storage.load(name) == b"Text"
