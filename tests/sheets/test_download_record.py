import pytest

from tests.sheets.paper import pdf_pages, table


@pytest.mark.parametrize("username", ["hr_clerk", "hr_head", "hr_deputy", "director"])
def test_a_record_lists_what_the_person_has_confirmed(api, forwarded, confirm, username):
    assert table(api(username).get("/api/v1/people/hr_clerk/record.xlsx")) == []
    confirm(forwarded, "hr_clerk", "Замечаний нет")
    confirm(forwarded, "hr_recruiter")
    [row] = table(api(username).get("/api/v1/people/hr_clerk/record.xlsx"))
    assert (row["SHA-256"], row["Комментарий"]) == (forwarded.sha256, "Замечаний нет")
    assert "Замечаний нет" in pdf_pages(api(username).get("/api/v1/people/hr_clerk/record.pdf").getvalue())[0]


@pytest.mark.parametrize("username", ["hr_recruiter", "it_head"])
def test_colleagues_and_other_heads_get_no_record(org, api, web, username):
    assert api(username).get("/api/v1/people/hr_clerk/record.pdf").status_code == 404
    assert web(username).get(f"/sheets/people/{org['hr_clerk'].pk}/").status_code == 404


def test_a_head_finds_their_own_people_in_any_letter_case(web):
    assert "Никитин Артём" in web("it_head").get("/sheets/people/", {"q": "АРТЕМ"}).text
    assert "Никитин" not in web("hr_head").get("/sheets/people/", {"q": "артем"}).text
