import pytest

from edms.accounts.models import User
from edms.familiarization import periodic
from edms.familiarization.models import Question
from edms.familiarization.questions import ask
from tests.familiarization.steps import deputise, pass_on, row

TEXT = "Не согласна с <b>п. 3</b> & сроками"


@pytest.fixture
def clerk(sent):
    pass_on(sent, "hr_head")
    return row(sent, "hr_clerk")


def test_a_comment_is_kept_with_the_confirmation_and_reaches_the_sender(sent, clerk, web, mailbox):
    mailbox.collect()
    web("hr_clerk").get(clerk.get_absolute_url())
    web("hr_clerk").post(f"/assignments/{clerk.pk}/acknowledge/", {"comment": TEXT})
    assert row(sent, "hr_clerk").comment == TEXT
    assert TEXT in mailbox.collect()["hr_head"][0].get_content()
    assert "&lt;b&gt;п. 3" in web("hr_head").get(f"/documents/{sent.document_id}/v1/status/?tab=comments").text


def test_a_question_goes_to_the_sender_and_the_answer_comes_back(clerk, web, api, mailbox):
    mailbox.collect()
    for _ in range(2):
        web("hr_clerk").post(f"/assignments/{clerk.pk}/questions/", {"text": TEXT})
    [letter] = mailbox.collect()["hr_head"]
    assert TEXT in letter.get_content()
    assert "Ждёт ответа" in web("hr_head").get("/inbox/?tab=questions").text
    [question] = api("hr_head").get("/api/v1/questions/").json()["results"]
    answers = [
        api(name).post(f"/api/v1/questions/{question['id']}/answer/", {"text": f"Ответ {name}"})
        for name in ("hr_clerk", "hr_head", "director")
    ]
    assert [response.status_code for response in answers] == [403, 200, 400]
    assert "Ответ hr_head" in mailbox.collect()["hr_clerk"][0].get_content()
    assert "Ответ hr_head" in web("hr_clerk").get(clerk.get_absolute_url()).text


def test_colleagues_do_not_see_a_question(clerk, web, api):
    ask(clerk.user, clerk, TEXT)
    assert api("hr_recruiter").get("/api/v1/questions/").json()["results"] == []
    assert "Не согласна" not in web("hr_recruiter").get(clerk.get_absolute_url()).text


@pytest.mark.parametrize("text", ["", " \n", "я" * 4001])
def test_an_empty_or_endless_question_is_refused(clerk, api, text):
    assert api("hr_clerk").post(f"/api/v1/assignments/{clerk.pk}/questions/", {"text": text}).status_code == 400


def test_a_question_to_one_who_has_left_falls_to_the_director(org, clerk):
    question = ask(clerk.user, clerk, TEXT)
    assert not Question.objects.waiting_for(org["director"]).exists()
    User.objects.filter(username="hr_head").update(is_active=False)
    assert list(Question.objects.waiting_for(org["director"])) == [question]


def test_a_former_deputys_mail_goes_to_the_head(clock, sent):
    deputise("hr_recruiter", "hr", 0, 0)
    periodic.run()
    pass_on(sent, "hr_recruiter", "hr_clerk")
    clock(days=1)
    clerk = row(sent, "hr_clerk")
    assert ask(clerk.user, clerk, TEXT).addressee.username == "hr_head"
