import pytest

from departments.models import Department
from edms.documents import editing, proposals
from edms.documents.models import Lesson, Status
from edms.familiarization.sending import send, send_sure_versions

BEES = ("Пасека: осмотреть ульи и подкормить пчёл.", "Утеплить ульи, пчёл на пасеке не тревожить.")
NEW_BEES = "Весной пчёл вынести, ульи на пасеке почистить."


def proposed(version):
    return [row.department.code for row in version.proposals.filter(proposed=True)]


@pytest.fixture
def taught(org, upload, run_jobs):
    """Two texts on a subject that no department's competencies mention, both sent to `support`."""
    versions = [upload(text, f"{number}.txt") for number, text in enumerate(BEES)]
    for version in versions:
        send(org["director"], version, ["support"])
    assert [lesson.terms for lesson in Lesson.objects.all()] == [{}, {}]  # the request read nothing
    run_jobs()
    return versions


def test_sends_teach_the_next_proposal(taught, upload):
    assert "support" not in proposed(taught[0])
    assert proposed(upload(NEW_BEES, "3.txt")) == ["support"]


def test_a_withdrawn_document_teaches_nothing(org, taught, upload):
    upload(NEW_BEES + " Срочно.", "3.txt")
    for version in taught:
        editing.withdraw(org["director"], version.document)
    assert "support" not in proposed(upload(NEW_BEES, "4.txt"))


def test_keywords_are_suggested_from_history_and_can_be_added(taught, api, web):
    address = "/api/v1/routing/keywords/support/"
    assert {"пасека", "пчела"} <= set(api("admin").get(address).json()["suggested"])
    web("admin").post(f"/routing/departments/{Department.objects.get(code='support').pk}/", {"keywords": ["пасека"]})
    after = api("admin").post(address, {"keywords": ["пчела", "пасека"]}).json()
    assert after["keywords"][-2:] == ["пасека", "пчела"]
    assert not {"пасека", "пчела"} & set(after["suggested"])


def test_a_named_position_or_person_is_proposed_and_highlighted(upload, web):
    version = upload("Покрасить забор. Контроль возложить на главного бухгалтера. Громову С. Л. подготовить смету.")
    assert {"accounting", "legal"} <= set(proposed(version))
    page = web("director").get(f"{version.get_absolute_url()}routing/", {"department": "accounting"}).text
    assert '<mark class="hit">главного бухгалтера</mark>' in page
    assert '<mark class="hit">Громову' not in page


def test_a_document_for_everyone(upload):
    assert proposals.is_for_everyone(upload("Ознакомить всех работников с графиком отпусков."))
    assert not proposals.is_for_everyone(upload())


def test_employees_whose_position_fits_are_proposed(org, upload):
    version = upload("Опубликовать вакансии и провести собеседования.")
    people = [org[name] for name in ("hr_deputy", "hr_clerk", "hr_recruiter")]
    fitting = proposals.suggested_people(version, people)
    assert {user: set(words) for user, words in fitting.items()} == {people[2].pk: {"вакансии", "собеседования"}}


def test_only_sure_documents_uploaded_after_the_switch_go_by_themselves(upload, api):
    text = "Утвердить график отпусков и штатное расписание. Трудовой договор и увольнение оформляет отдел кадров."
    before = upload(text)
    assert before.routing_is_sure
    assert api("director").get("/api/v1/routing/").json()["auto_send"] is False
    send_sure_versions()
    api("director").patch("/api/v1/routing/", {"auto_send": True})
    versions = [before, upload(text + " Срочно."), upload(BEES[0]), upload(text + " Ознакомить всех работников.")]
    send_sure_versions()
    api("director").patch("/api/v1/routing/", {"auto_send": False})
    versions.append(upload(text + " Позже."))
    send_sure_versions()
    for version in versions:
        version.refresh_from_db()
    assert [version.status == Status.SENT for version in versions] == [False, True, False, False, False]
    assert not Lesson.objects.exists()


def test_how_often_proposals_were_accepted(org, upload, api, web):
    for number, codes in enumerate((["hr"], ["hr"], ["hr", "it"], ["it"])):
        send(org["director"], upload(f"График отпусков и увольнение {number}"), codes)
    outcomes = api("director").get("/api/v1/routing/").json()["outcomes"]
    assert outcomes == {"accepted": 2, "amended": 1, "rejected": 1, "unsure": 0}
    assert "2 · 50%" in web("director").get("/routing/").text


def test_a_pasted_text_is_ranked_and_marked(api, web):
    text = "Проверить <огнетушители> и провести инструктаж по пожарной безопасности."
    assert api("admin").post("/api/v1/routing/try/", {"text": text}).json()["proposals"][0]["department"] == "safety"
    page = web("admin").post("/routing/try/", {"text": text}).text
    assert '<mark class="hit">инструктаж</mark>' in page
    assert "<огнетушители>" not in page
    assert "Уверенности нет" in web("admin").post("/routing/try/", {"text": "Жили-были."}).text
