import pytest

from departments.models import Appointment
from edms.familiarization.sending import send


def holders(version):
    return sorted(version.assignments.values_list("user__username", flat=True))


def test_sending_again_adds_heads_and_doubles_nobody(sent, api):
    api("director").post(f"/api/v1/documents/{sent.document_id}/send/", {"departments": ["hr", "it", "it"]})
    assert holders(sent) == ["hr_head", "it_head"]


@pytest.mark.parametrize(
    ("username", "codes", "status"),
    [("director", ["it", "nowhere"], 400), ("director", [], 400), ("hr_head", ["it"], 403)],
)
def test_a_refused_send_reaches_nobody(sent, api, username, codes, status):
    response = api(username).post(f"/api/v1/documents/{sent.document_id}/send/", {"departments": codes})
    assert (response.status_code, holders(sent)) == (status, ["hr_head"])


@pytest.mark.parametrize(("status", "answer"), [("queued", 400), ("failed", 400), ("review", 200)])
def test_only_what_has_been_read_is_sent(upload, api, status, answer):
    version = upload()
    version.status = status
    version.save()
    url = f"/api/v1/documents/{version.document_id}/send/"
    assert api("director").post(url, {"departments": ["hr"]}).status_code == answer


@pytest.mark.parametrize(
    ("code", "vacant", "recipient"),
    [
        ("hr", ["hr_head"], "hr_deputy"),
        ("support", ["support_head"], "it_head"),
        ("it", ["it_head", "director"], "admin"),
    ],
)
def test_without_a_head_someone_else_gets_it_and_can_forward(org, upload, api, code, vacant, recipient):
    Appointment.objects.filter(user__username__in=vacant).delete()
    version = upload()
    [dispatch] = send(org["admin"], version, [code])
    assert dispatch.head_was_vacant
    assert holders(version) == [recipient]
    api(recipient).post(f"/api/v1/assignments/{version.assignments.get().pk}/forward/", {"everyone": True})
    assert f"{code}_clerk" in holders(version)
