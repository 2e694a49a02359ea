import pytest
from django.utils import timezone

from departments.models import Position
from edms.documents.models import Document
from edms.familiarization import periodic
from edms.familiarization.sending import send
from tests.familiarization.steps import appoint, day, department, holders, next_version, row, to_do


@pytest.fixture
def standing(sent, api):
    return lambda **body: api("director").post(f"/api/v1/documents/{sent.document_id}/standing/", body)


@pytest.mark.parametrize("noticed_by", ["the periodic job", "their own list"])
@pytest.mark.parametrize(
    ("place", "reached"),
    [
        ({"department": "it"}, ["new_it"]),
        ({"department": "it", "subtree": True}, ["new_it", "new_support"]),
        ({"position": "Техник"}, ["new_support"]),
        ({"everyone": True}, ["new_it", "new_legal", "new_support"]),
    ],
)
def test_whoever_is_appointed_later_receives_it(org, sent, standing, api, place, reached, noticed_by):
    if "position" in place:
        place = {"position": Position.objects.get(title=place["position"]).pk}
    assert standing(**place).status_code == 201
    for code in ("it", "support", "legal"):
        org[f"new_{code}"] = appoint(f"new_{code}", code)
        periodic.run() if noticed_by == "the periodic job" else to_do(api(f"new_{code}"))
    assert [name for name in holders(sent) if name.startswith("new_")] == reached


def test_it_comes_on_the_first_day_with_days_to_read_it_in(clock, sent, standing):
    standing(department="it", days=3)
    assert row(sent, "it_clerk").due_on == day(3)
    appoint("newcomer", "it", starts_on=day(10))
    periodic.run()
    assert "newcomer" not in holders(sent)
    clock(days=10)
    periodic.run()
    assert row(sent, "newcomer").due_on == day(3)


def test_a_newcomer_gets_only_the_newest_sent_version(org, sent, standing):
    standing(department="it")
    second = next_version(sent)
    send(org["director"], second)
    next_version(sent)
    periodic.run()
    newcomer = appoint("newcomer", "it")
    periodic.run()
    assert [own.version for own in newcomer.assignments.all()] == [second]


@pytest.mark.parametrize("field", ["withdrawn_at", "repealed_at", "valid_until"])
def test_what_is_out_of_force_reaches_no_newcomer(sent, standing, field):
    standing(department="it")
    Document.objects.update(**{field: day(-1) if field == "valid_until" else timezone.now()})
    appoint("newcomer", "it")
    periodic.run()
    assert "newcomer" not in holders(sent)


def test_the_page_makes_and_ends_a_rule(sent, web):
    director, page = web("director"), f"/documents/{sent.document_id}/v1/"
    shown = director.post(page + "standing/", {"place": f"subtree-{department('it').pk}"}, follow=True)
    assert "Больше не выдавать" in shown.text
    director.post(f"{page}standing/{sent.document.standing_rules.get().pk}/end/")
    appoint("newcomer", "it")
    periodic.run()
    assert "support_clerk" in holders(sent)
    assert "newcomer" not in holders(sent)


def test_sending_can_make_it_standing(upload, api):
    version = upload()
    body = {"departments": ["it"], "standing": True, "due_on": day(4)}
    api("director").post(f"/api/v1/documents/{version.document_id}/send/", body)
    [rule] = api("director").get(f"/api/v1/documents/{version.document_id}/standing/").json()["results"]
    assert (rule["department"], rule["subtree"], rule["days"]) == ("it", True, 4)
    assert holders(version) == ["admin", "it_clerk", "it_head", "support_clerk", "support_head"]


@pytest.mark.parametrize(
    "body", [{}, {"department": "nowhere"}, {"department": "it", "everyone": True}, {"position": 10**30}]
)
def test_an_unclear_place_is_refused(sent, standing, body):
    assert (standing(**body).status_code, holders(sent)) == (400, ["hr_head"])
