from edms.audit.models import Event


def test_a_withdrawn_document_is_hidden_from_staff_until_it_is_reinstated(sent, api, web, found):
    base = f"/api/v1/documents/{sent.document_id}/"
    assert api("director").post(base + "withdraw/", {"reason": "Не тем"}).json()["closing_reason"] == "Не тем"
    assert {api("hr_head").get(base + route).status_code for route in ("", "file/", "versions/")} == {404}
    assert found("отпуск", "hr_head") == []
    assert "Не тем" in web("director").get(sent.get_absolute_url()).text
    assert api("director").post(base + "reinstate/").json()["withdrawn_at"] is None
    assert api("hr_head").get(base).status_code == 200
    assert Event.objects.filter(action__in=["document.withdraw", "document.reinstate"]).count() == 2


def test_a_repealed_document_stays_readable_and_is_marked(sent, web, add_version):
    web("director").post(f"/documents/{sent.document_id}/state/", {"action": "repeal", "reason": "Устарел"})
    page = web("hr_head").get(sent.get_absolute_url()).text
    assert all(words in page for words in ("график отпусков", "больше не действует", "Устарел"))
    assert add_version(sent, "Другой текст").json()["code"] == "closed"


def test_repeats_are_refused(sent, api):
    director, base = api("director"), f"/api/v1/documents/{sent.document_id}/"
    actions = ("reinstate/", "repeal/", "repeal/", "withdraw/", "withdraw/")
    assert [director.post(base + action).status_code for action in actions] == [400, 200, 400, 200, 400]
