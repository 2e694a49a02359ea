import pytest


@pytest.mark.parametrize(
    ("query", "count"), [("ОТПУСКОВ график", 1), ("подает", 1), ("приказ", 1), ("пожар", 0), ('"%\0', 0), ("", 1)]
)
def test_search_ignores_case_and_yo_and_stays_within_what_is_visible(sent, api, query, count):
    assert len(api("hr_head").get("/api/v1/documents/", {"q": query}).json()["results"]) == count
    assert api("it_clerk").get("/api/v1/documents/", {"q": query}).json()["results"] == []
