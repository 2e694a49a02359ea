import pytest

from departments.models import Appointment, Department
from edms.audit.models import Event
from edms.documents.models import Version
from edms.documents.models.proposal import AutoSend
from edms.familiarization import periodic
from edms.familiarization.models import Dispatch
from edms.familiarization.sending import send
from tests.familiarization.steps import day, holders, pass_on, pending, row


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


def test_sending_to_everyone_leaves_nothing_to_forward(org, sent, api):
    body = {"everyone": True, "due_on": day(5)}
    answer = api("director").post(f"/api/v1/documents/{sent.document_id}/send/", body).json()
    assert len(answer["sent_to"]) == Department.objects.count() - 1
    assert pending(sent) == sorted(org)
    assert set(sent.assignments.values_list("due_on", flat=True)) == {day(5)}
    assert not Dispatch.objects.waiting().exists()


def test_the_due_date_goes_down_with_the_document_and_can_be_moved(org, upload, web, api):
    version = upload()
    page = f"/documents/{version.document_id}/v1/"
    web("director").post(page + "send/", {"departments": "it", "due_on": day(5)})
    pass_on(version, "it_head")
    pass_on(version, "support_head")
    assert row(version, "support_clerk").due_on == day(5)
    web("director").post(page + "due/", {"due_on": day(9)})
    assert row(version, "support_clerk").due_on == day(9)
    api("director").put(f"/api/v1/documents/{version.document_id}/due/", {"due_on": None})
    assert row(version, "support_clerk").due_on is None
    assert Event.objects.filter(action="document.set_due").count() == 2


@pytest.mark.parametrize(("typed", "cause"), [("2001-01-01", "в прошлом"), ("завтра", "правильную дату")])
def test_a_bad_due_date_is_explained_and_nothing_is_sent(upload, web, typed, cause):
    version = upload()
    body = {"departments": "hr", "due_on": typed}
    assert cause in web("director").post(f"/documents/{version.document_id}/v1/send/", body, follow=True).text
    assert holders(version) == []


def test_a_sure_version_goes_out_by_itself_only_when_that_is_switched_on(upload):
    version = upload()
    Version.objects.update(routing_is_sure=True)
    periodic.run()
    assert holders(version) == []
    AutoSend.objects.create(since=version.uploaded_at)
    periodic.run()
    assert holders(version) == ["hr_head"]
    event = Event.objects.get(action="document.send")
    assert (event.actor, event.details["automatic"]) == (None, True)
