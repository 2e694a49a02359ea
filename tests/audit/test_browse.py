import pytest
import time_machine

from departments.models import Department
from edms.audit.models import record


@pytest.fixture
def logged(org):
    hr = Department.objects.get(code="hr")
    with time_machine.travel("2024-03-01 20:59+00:00"):  # 23:59 in Moscow
        record(org["director"], "department.edit", hr, changes={"name": "<b>Кадры</b>"}, before={"name": "Отдел"})
    with time_machine.travel("2024-03-01 21:01+00:00"):
        record(org["admin"], "user.rights", org["it_clerk"], changes={"is_director": "True"})
        record(None, "future.action", hr, changes=[{"any": None}])
    return hr


def test_filters(logged, api):
    def actions(**query):
        return [row["action"] for row in api("admin").get("/api/v1/audit/", query).json()["results"]]

    assert actions() == ["future.action", "user.rights", "department.edit"]
    assert actions(until="2024-03-01") == actions(actor="воронцов") == ["department.edit"]
    assert actions(since="2024-03-02", q="никитин артем") == actions(action="user.rights") == ["user.rights"]
    assert actions(target_type="departments.department", target_id=logged.pk) == ["future.action", "department.edit"]
    assert actions(actor="nobody") == actions(target_id=10**30) == []
    for day in ("soon", "0001-01-01"):
        assert "since" in api("admin").get("/api/v1/audit/", {"since": day}).json()


def test_the_page_words_events_and_keeps_text_as_text(logged, web):
    page = web("admin").get("/audit/").text
    assert "название: Отдел → &lt;b&gt;Кадры" in page
    assert "директор: да" in page and "future.action" in page
