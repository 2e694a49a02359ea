import pytest
from django.core.exceptions import PermissionDenied, ValidationError
from django.utils import timezone

from edms.familiarization import periodic
from edms.familiarization.acknowledging import acknowledge_on_paper
from tests.familiarization.steps import confirm, day, dismiss, pass_on, row


@pytest.fixture
def clerk(clock, sent):
    pass_on(sent, "hr_head", "hr_clerk")
    clock(days=5)
    return row(sent, "hr_clerk")


@pytest.mark.parametrize("recorder", ["hr_head", "hr_deputy", "director"])
def test_a_signature_needs_no_opening_and_names_who_recorded_it(org, sent, clerk, recorder):
    proof = acknowledge_on_paper(org[recorder], clerk, day(-2))
    assert (proof.on_paper, proof.recorded_by, timezone.localdate(proof.acknowledged_at)) == (
        True,
        org[recorder],
        day(-2),
    )
    assert (proof.signed_position, proof.signed_sha256) == ("Специалист по кадрам", sent.sha256)


@pytest.mark.parametrize("recorder", ["hr_clerk", "hr_recruiter", "it_head"])
def test_only_ones_own_staff_are_marked(org, clerk, recorder):
    with pytest.raises(PermissionDenied):
        acknowledge_on_paper(org[recorder], clerk, day())


@pytest.mark.parametrize("offset", [1, -6])
def test_the_day_is_between_the_upload_and_today(org, clerk, offset):
    with pytest.raises(ValidationError):
        acknowledge_on_paper(org["hr_head"], clerk, day(offset))


def test_a_click_is_not_overwritten(org, sent, clerk):
    confirm(sent, "hr_clerk")
    assert not acknowledge_on_paper(org["hr_head"], clerk, day(-1)).on_paper


def test_a_sheet_may_come_back_after_its_signer_has_left(clock, org, clerk):
    dismiss("hr_clerk")
    periodic.run()
    clock(days=2)
    with pytest.raises(ValidationError):
        acknowledge_on_paper(org["hr_head"], clerk, day())
    assert acknowledge_on_paper(org["hr_head"], clerk, day(-3)).signed_position == "Специалист по кадрам"
