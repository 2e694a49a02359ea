import pytest
from django.core.exceptions import ValidationError
from django.utils import timezone

from edms.documents.models import Document
from edms.familiarization.models import Dispatch
from edms.familiarization.sending import send
from tests.familiarization.steps import confirm, day, dismiss, holders, next_version, pass_on, pending, row, to_do


@pytest.fixture
def second(org, sent):
    """Version 1 is confirmed by hr_clerk alone, and `it` has yet to forward it."""
    send(org["director"], sent, ["it"], due_on=day(2))
    pass_on(sent, "hr_head", "hr_clerk", "hr_recruiter")
    confirm(sent, "hr_clerk")
    return next_version(sent)


def test_by_default_everyone_confirms_again(sent, second, api):
    proof = row(sent, "hr_clerk").acknowledged_at
    assert api("director").post(f"/api/v1/documents/{sent.document_id}/send/").status_code == 200
    assert pending(second) == ["hr_clerk", "hr_head", "hr_recruiter", "it_head"]
    assert (pending(sent), row(sent, "hr_clerk").acknowledged_at) == ([], proof)
    assert [(found.version, found.department.code) for found in Dispatch.objects.waiting()] == [(second, "it")]
    assert row(second, "it_head").due_on == day(2)


def test_earlier_confirmations_may_stand_but_are_never_copied(org, sent, second, web):
    web("director").post(f"/documents/{sent.document_id}/v2/send/", {"confirm_again": "no"})
    assert pending(second) == ["hr_head", "hr_recruiter", "it_head"]
    third = next_version(sent)
    send(org["director"], third, confirm_again=False)
    kept = row(third, "hr_clerk")
    assert (kept.carried_from, kept.acknowledged_at, kept.signed_sha256) == (row(sent, "hr_clerk"), None, "")
    assert "Вы ознакомились с версией 1" in web("hr_clerk").get(f"/documents/{sent.document_id}/").text
    status = web("director").get(f"/documents/{sent.document_id}/v3/status/")
    assert (status.context["tally"].confirmed, status.context["tally"].total) == (1, 4)


def test_one_who_has_left_does_not_get_the_new_version(org, second):
    dismiss("hr_clerk")
    send(org["director"], second, ["legal"])
    assert holders(second) == ["hr_head", "hr_recruiter", "it_head", "legal_head"]


def test_an_unsent_version_changes_nothing_for_readers(sent, second, api):
    assert [task["version"] for task in to_do(api("hr_recruiter"))] == [1]
    assert api("director").get(f"/api/v1/documents/{sent.document_id}/status/").json()["version"] == 1


@pytest.mark.parametrize("ending", ["superseded", "withdrawn", "repealed"])
def test_what_has_ended_is_not_pending_and_cannot_be_acted_on(org, sent, second, api, ending):
    if ending == "superseded":
        send(org["director"], second)
    else:
        Document.objects.update(**{f"{ending}_at": timezone.now()})
    assert pending(sent) == []
    assert [task for task in to_do(api("it_head")) if task["version"] == 1] == []
    for act in (
        lambda: confirm(sent, "it_head"),
        lambda: pass_on(sent, "it_head"),
        lambda: send(org["director"], sent, ["legal"]),
    ):
        with pytest.raises(ValidationError) as refusal:
            act()
        assert refusal.value.code == ending
