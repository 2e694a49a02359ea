from edms.audit.models import Event
from edms.familiarization import periodic
from tests.familiarization.steps import confirm, deputise, holders, pass_on, pending, row, to_do


def test_a_deputy_forwards_for_the_head_and_the_record_says_so(sent, api, web):
    [task] = to_do(api("hr_deputy"))
    assert (task["to_forward"], task["to_confirm"]) == (True, False)
    api("hr_deputy").post(f"/api/v1/assignments/{task['id']}/forward/", {"users": ["hr_clerk"]})
    given = row(sent, "hr_clerk")
    assert (given.sent_by.username, given.on_behalf_of.username) == ("hr_deputy", "hr_head")
    assert Event.objects.get(action="document.forward").details["on_behalf_of"] == ["hr_head"]
    assert "за руководителя: Соколова" in web("hr_deputy").get(f"/documents/{sent.document_id}/v1/status/").text
    assert pending(sent) == ["hr_clerk", "hr_head"]
    assert [task["to_forward"] for task in to_do(api("hr_head"))] == [False]


def test_a_head_acts_in_their_own_name_and_a_deputy_reads_like_anyone(sent):
    periodic.run()
    assert pass_on(sent, "hr_head") == 3
    assert row(sent, "hr_deputy").on_behalf_of is None
    assert "hr_deputy" in pending(sent)


def test_a_temporary_deputy_acts_only_within_their_dates(clock, sent, api):
    deputise("it_clerk", "hr", 1, 2)
    deputy, document = api("it_clerk"), f"/api/v1/documents/{sent.document_id}/"
    seen = []
    for _ in range(4):
        seen.append(
            (len(to_do(deputy)), deputy.get(document).status_code, deputy.get(document + "status/").status_code)
        )
        clock(days=1)
    assert seen == [(0, 404, 404), (1, 200, 200), (1, 200, 200), (0, 404, 404)]
    assert holders(sent) == ["hr_head"]


def test_the_right_to_forward_ends_at_midnight_even_before_the_periodic_job(clock, sent, api):
    deputise("it_clerk", "hr", 0, 0)
    [task] = to_do(api("it_clerk"))
    clock(hours=14)
    assert api("it_clerk").post(f"/api/v1/assignments/{task['id']}/forward/", {"everyone": True}).status_code == 403


def test_a_deputys_own_confirmation_outlasts_the_deputyship(clock, sent):
    deputise("it_clerk", "hr", 0, 0)
    periodic.run()
    confirm(sent, "it_clerk")
    clock(days=1)
    periodic.run()
    assert row(sent, "it_clerk").department.code == "it"
    assert pending(sent) == ["hr_head"]
