from drf_spectacular.drainage import GENERATOR_STATS
from drf_spectacular.validation import validate_schema


def test_the_schema_is_valid_and_builds_without_warnings(api, capsys):
    GENERATOR_STATS.reset()
    schema = api("hr_clerk").get("/api/v1/schema/").json()
    assert not GENERATOR_STATS, capsys.readouterr().err
    validate_schema(schema)
    assert {"/api/v1/documents/", "/api/v1/staff/import/", "/api/v1/audit/"} <= set(schema["paths"])


def test_the_reference_calls_the_api_under_the_security_policy(visit):
    page, blocked = visit("hr_clerk"), []
    page.on("console", lambda message: "Content Security Policy" in message.text and blocked.append(message.text))
    page.goto("/api/#/deputies/deputies_list")
    page.get_by_role("button", name="Try it out").click()
    page.get_by_role("button", name="Execute").click()
    page.locator(".live-responses-table").get_by_text("hr_deputy").wait_for()
    assert blocked == []
