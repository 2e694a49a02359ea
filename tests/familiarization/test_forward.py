import pytest

from departments.models import Appointment
from edms.familiarization.models import Assignment
from edms.familiarization.sending import send
from tests.familiarization.steps import holders


@pytest.fixture
def version(org, upload):
    version = upload()
    send(org["director"], version, ["it"])
    return version


@pytest.fixture
def forward(api, version):
    def post(username, **body):
        assignment = version.assignments.get(user__username=username)
        return api(username).post(f"/api/v1/assignments/{assignment.pk}/forward/", body).status_code

    return post


def test_everyone_is_the_staff_and_the_lower_heads_who_do_the_same(version, forward):
    forward("it_head", everyone=True)
    assert holders(version) == ["admin", "it_clerk", "it_head", "support_head"]
    assert [row.user.username for row in Assignment.objects.with_forwarding() if row.to_forward] == ["support_head"]
    forward("support_head", users=["support_clerk"])
    assert version.assignments.get(user__username="support_clerk").sent_by.username == "support_head"


def test_a_lower_department_without_a_head_is_not_skipped(version, forward):
    Appointment.objects.filter(user__username="support_head").delete()
    forward("it_head", departments=["support"])
    assert holders(version) == ["it_head", "support_clerk"]


@pytest.mark.parametrize("body", [{"users": ["it_clerk", "hr_clerk"]}, {"departments": ["management"]}, {}])
def test_nothing_goes_outside_the_heads_departments(version, forward, body):
    assert (forward("it_head", **body), holders(version)) == (400, ["it_head"])


def test_staff_neither_forward_nor_see_colleagues(version, forward, web):
    forward("it_head", users=["it_clerk"])
    assert forward("it_clerk", users=["admin"]) == 403
    assert web("it_clerk").get(f"/documents/{version.document_id}/v1/status/").status_code == 403


def test_a_head_follows_only_their_own_departments(org, version, api):
    send(org["director"], version, ["hr"])
    found = api("it_head").get(f"/api/v1/documents/{version.document_id}/status/").json()
    assert [branch["department"] for branch in found["departments"]] == ["it"]
