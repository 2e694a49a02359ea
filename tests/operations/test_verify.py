from pathlib import Path

import pytest

from edms.documents.models import Version
from edms.familiarization.acknowledging import acknowledge
from edms.operations.verifying import problems


@pytest.fixture
def confirmed(sent, org, api):
    api("hr_head").get(f"/api/v1/documents/{sent.document_id}/file/")
    acknowledge(org["hr_head"], sent.assignments.get())
    assert list(problems()) == []
    return sent


@pytest.mark.parametrize(
    ("spoil", "expected"),
    [
        (lambda version: Path(version.file.path).unlink(), "is missing; it is the original of document"),
        (lambda version: Path(version.file.path).write_bytes(b"x" * version.size), "has changed"),
        (lambda version: Version.objects.update(sha256="0" * 64), "records another hash"),
        (lambda version: Version.objects.update(sha256="0" * 64), "confirmed another file"),
        (lambda version: version.pages.all().delete(), "has 0 of its 1 pages"),
    ],
)
def test_damage_is_named(confirmed, spoil, expected):
    spoil(confirmed)
    assert expected in "\n".join(problems())
