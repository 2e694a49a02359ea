import pytest

from departments.models import Appointment
from edms.accounts.models import User
from edms.familiarization import periodic
from edms.familiarization.sending import send
from tests.familiarization.steps import appoint, confirm, day, dismiss, holders, pass_on, pending, row, to_do


def counts(api, version):
    [branch] = api("director").get(f"/api/v1/documents/{version.document_id}/status/").json()["departments"]
    return branch["confirmed"], branch["total"], {person["username"]: person["release"] for person in branch["people"]}


@pytest.mark.parametrize("leave", [dismiss, lambda name: User.objects.filter(username=name).update(is_active=False)])
def test_leavers_drop_out_of_the_counts_and_stay_in_the_record(sent, api, leave):
    pass_on(sent, "hr_head", "hr_clerk", "hr_recruiter")
    confirm(sent, "hr_recruiter")
    leave("hr_clerk")
    leave("hr_recruiter")
    periodic.run()
    assert counts(api, sent) == (1, 2, {"hr_head": "", "hr_clerk": "left", "hr_recruiter": ""})


def test_an_appointment_that_runs_out_lets_off_and_a_return_asks_again(clock, sent, api):
    pass_on(sent, "hr_head", "hr_clerk")
    Appointment.objects.filter(user__username="hr_clerk").update(ends_on=day())
    assert len(to_do(api("hr_clerk"))) == 1
    clock(days=1)
    assert to_do(api("hr_clerk")) == []
    appoint("hr_clerk", "hr")
    assert len(to_do(api("hr_clerk"))) == 1


@pytest.mark.parametrize(("code", "counted_in", "release"), [("support", "support", ""), ("hr", "it", "left")])
def test_a_transfer_keeps_the_duty_only_where_the_document_was_sent(org, upload, code, counted_in, release):
    version = upload()
    send(org["director"], version, ["it"])
    pass_on(version, "it_head", "it_clerk")
    dismiss("it_clerk")
    appoint("it_clerk", code)
    periodic.run()
    assert (row(version, "it_clerk").department.code, row(version, "it_clerk").release) == (counted_in, release)


def test_a_new_head_inherits_only_what_was_not_forwarded(org, sent, upload, api):
    forwarded = upload("Об отпусках")
    send(org["director"], forwarded, ["hr"])
    pass_on(forwarded, "hr_head", "hr_clerk")
    dismiss("hr_head")
    org["successor"] = appoint("successor", "hr", is_head=True)
    [task] = to_do(api("successor"))
    assert (task["document"], task["to_forward"], task["to_confirm"]) == (sent.document_id, True, True)
    assert api("successor").get(f"/api/v1/documents/{forwarded.document_id}/status/").status_code == 200
    assert to_do(api("hr_head")) == []


def test_a_waiting_document_follows_each_vacancy_and_comes_back(org, upload):
    version = upload()
    send(org["director"], version, ["support"])
    for leaver, heir in [("support_head", "it_head"), ("it_head", "director")]:
        dismiss(leaver)
        periodic.run()
        assert pending(version) == [heir]
    appoint("support_clerk", "support", is_head=True)
    periodic.run()
    assert pending(version) == ["support_clerk"]
    assert not version.dispatches.get().head_was_vacant


def test_two_positions_and_two_routes_need_one_confirmation(org, upload):
    appoint("hr_clerk", "it")
    version = upload()
    send(org["director"], version, ["hr"], due_on=day(9))
    send(org["director"], version, ["it"], due_on=day(2))
    pass_on(version, "hr_head", "hr_clerk")
    assert pass_on(version, "it_head", "hr_clerk") == 0
    assert (holders(version).count("hr_clerk"), row(version, "hr_clerk").due_on) == (1, day(2))
    confirm(version, "hr_clerk")
    assert pending(version) == ["hr_head", "it_head"]
