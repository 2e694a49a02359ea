import pytest
from django.utils import timezone

from edms import mail
from edms.accounts.models import User
from edms.documents.models import Document
from edms.familiarization import periodic
from edms.familiarization.sending import send
from edms.mail.models import Letter
from tests.familiarization.steps import confirm, day, dismiss, pass_on


def test_an_arrival_is_announced_once_with_a_link(mailbox, sent):
    Document.objects.update(title="Приказ «А» & Б\nBcc: other@example.test")
    found = mailbox.collect()
    assert sorted(found) == ["hr_deputy", "hr_head"]
    [letter] = found["hr_head"]
    assert (letter["Subject"].strip(), letter["Bcc"]) == ("Ознакомьтесь: Приказ «А» & Б", None)
    assert f"https://edms.example.test/documents/{sent.document_id}/v1/" in letter.get_content().split()
    assert mailbox.collect() == {}


def test_several_arrivals_share_a_letter_in_the_readers_language(mailbox, org, upload):
    User.objects.filter(username="it_head").update(language="en")
    for text in ("Первый", "Второй"):
        send(org["director"], upload(text), ["it"])
    assert [letter["Subject"] for letter in mailbox.collect()["it_head"]] == ["New documents for you: 2"]


def test_one_digest_a_day_starts_three_days_before_the_due_date(clock, mailbox, org, upload):
    versions = [upload("Первый", "Первый.txt"), upload("Второй", "Второй.txt")]
    for version in versions:
        send(org["director"], version, ["it"], due_on=day(5))
        pass_on(version, "it_head", "it_clerk")
    mailbox.collect()
    received = []
    for _ in range(3):
        clock(hours=21)  # seven in the morning
        received.append([len(mailbox.collect().get("it_clerk", []))])
        for hours in (2, 1):
            clock(hours=hours)
            letters = mailbox.collect().get("it_clerk", [])
            received[-1].append(len(letters))
            assert all(version.document.title in letter.get_content() for version in versions for letter in letters)
    assert received == [[0, 0, 0], [0, 1, 0], [0, 1, 0]]


def test_without_a_due_date_reminders_start_on_the_third_day(clock, mailbox, sent):
    pass_on(sent, "hr_head", "hr_clerk")
    mailbox.collect()
    reminded = []
    for _ in range(3):
        clock(days=1)
        reminded.append("hr_clerk" in mailbox.collect())
    assert reminded == [False, False, True]


def test_what_is_overdue_goes_to_the_head_and_a_late_head_to_theirs(clock, mailbox, org, upload):
    version = upload()
    send(org["director"], version, ["support"], due_on=day(1))
    pass_on(version, "support_head")
    mailbox.collect()
    clock(days=1)
    assert all("Ким" not in letter.get_content() for letter in mailbox.collect()["support_head"])
    clock(days=1)
    found = mailbox.collect()
    assert sorted(found) == ["it_head", "support_clerk", "support_head"]
    [own], [above] = found["support_head"], found["it_head"]
    assert "Ким Виктор" in own.get_content()
    assert "Тарасов Илья" in above.get_content() and "Ким" not in above.get_content()
    confirm(version, "support_clerk")
    confirm(version, "support_head")
    clock(days=1)
    assert mailbox.collect() == {}


@pytest.mark.parametrize("field", ["withdrawn_at", "repealed_at"])
def test_nobody_hears_of_what_is_out_of_force(clock, mailbox, org, upload, field):
    send(org["director"], upload(), ["hr"], due_on=day())
    Document.objects.update(**{field: timezone.now()})
    clock(days=5)
    assert mailbox.collect() == {}


@pytest.mark.parametrize("vacant_before_sending", [True, False])
def test_the_director_is_told_of_a_vacancy(mailbox, org, upload, vacant_before_sending):
    steps = [lambda: send(org["admin"], upload(), ["hr"]), lambda: dismiss("hr_head")]
    for step in reversed(steps) if vacant_before_sending else steps:
        step()
    [letter] = mailbox.collect()["director"]
    assert "«Отдел кадров» нет руководителя, поэтому документ получает Ершов" in letter.get_content()


def test_a_failed_send_is_retried_and_loses_nothing(clock, mailbox, sent, web):
    mailbox.hangs_up = True
    for _ in range(3):
        assert mailbox.collect() == {}
        clock(minutes=10)
    assert "Не удалось отправить писем: 2" in web("director").get("/dashboard/").text
    mailbox.hangs_up = False
    assert {name: len(letters) for name, letters in mailbox.collect().items()} == {"hr_deputy": 1, "hr_head": 1}
    assert not Letter.objects.exists()


def test_one_bad_address_holds_up_no_other_and_can_be_corrected(clock, mailbox, org):
    mailbox.unknown.add("hr_head@example.test")
    for name in ("hr_head", "hr_clerk"):
        mail.queue(org[name], "Тема", "Текст")
    assert list(mailbox.collect()) == ["hr_clerk"]
    User.objects.filter(username="hr_head").update(email="sokolova@example.test")
    assert mailbox.collect() == {}
    clock(minutes=2)
    assert list(mailbox.collect()) == ["sokolova"]


def test_a_queued_letter_leaves_by_the_job_queue(mailbox, org, run_jobs):
    mail.queue(org["hr_head"], "Тема\r\nв две строки", "Текст")
    run_jobs()
    assert [letter["Subject"] for letter in mailbox.letters] == ["Тема в две строки"]


def test_without_mail_the_site_works_and_says_so(org, sent, web):
    User.objects.update(email="someone@example.test")
    pass_on(sent, "hr_head")
    confirm(sent, "hr_clerk", "Замечание")
    periodic.run()
    assert not Letter.objects.exists()
    assert "Почта выключена" in web("director").get("/dashboard/").text
