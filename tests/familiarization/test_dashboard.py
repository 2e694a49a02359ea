import pytest

from edms.familiarization.sending import send
from tests.familiarization.steps import confirm, day, pass_on


@pytest.fixture
def version(clock, org, upload):
    """Two days overdue in `hr` and `support`; one clerk of each has confirmed, a week apart."""
    version = upload()
    send(org["director"], version, ["hr", "support"], due_on=day(5))
    pass_on(version, "hr_head", "hr_clerk", "hr_recruiter")
    pass_on(version, "support_head")
    confirm(version, "hr_clerk")
    clock(days=7)
    confirm(version, "support_clerk")
    return version


def counts(client, query=""):
    found = client.get(f"/api/v1/dashboard/{query}").json()["departments"]
    return {row["department"]: (row["confirmed"], row["overdue"], row["total"]) for row in found}


def test_the_director_sees_each_department_and_week(version, api, web):
    assert counts(api("director")) == {"hr": (1, 2, 3), "support": (1, 1, 2)}
    assert counts(api("director"), "?department=it") == {"support": (1, 1, 2)}
    weeks = api("director").get("/api/v1/dashboard/").json()["weeks"]
    assert [week["confirmed"] for week in weeks] == [0] * 10 + [1, 1]
    assert '<rect class="overdue" x="1" width="2"' in web("director").get("/dashboard/").text


def test_a_head_sees_their_own_subtree_and_no_other(version, api, web):
    assert counts(api("it_head")) == {"support": (1, 1, 2)}
    late = api("it_head").get("/api/v1/dashboard/overdue/").json()["results"]
    assert [row["username"] for row in late] == ["support_head"]
    assert api("it_head").get("/api/v1/dashboard/?department=hr").status_code == 404
    status = f"/documents/{version.document_id}/v1/status/"
    page = web("it_head").get(status).text
    assert "Ким Виктор" in page and "Кузнецова" not in page
    assert web("it_head").get(status + "?department=hr").status_code == 404


def test_colleagues_do_not_see_one_anothers_confirmations(version, api, web):
    document = f"documents/{version.document_id}/"
    for url in ("dashboard/", "dashboard/overdue/", document + "status/"):
        assert api("hr_recruiter").get(f"/api/v1/{url}").status_code == 403
    for url in ("/inbox/", "/documents/", f"/{document}"):
        page = web("hr_recruiter").get(url).text
        assert "Кузнецова" not in page and "Ознакомились:" not in page


@pytest.mark.parametrize(
    ("tab", "names"),
    [
        ("confirmed", ["support_clerk", "hr_clerk"]),
        ("overdue", ["hr_recruiter", "hr_head", "support_head"]),
        ("unreached", ["hr_deputy"]),
    ],
)
def test_the_status_page_lists_people_by_state(version, web, tab, names):
    page = web("director").get(f"/documents/{version.document_id}/v1/status/?tab={tab}").context["page"]
    assert [row.user.username for row in page] == names


def test_the_directors_list_of_documents_shows_progress(version, web):
    assert "Ознакомились: 2 из 5" in web("director").get("/documents/").text
