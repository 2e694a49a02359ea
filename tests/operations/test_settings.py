import pytest

from tests.running import RunningSite


@pytest.mark.parametrize(
    ("name", "value"),
    [
        ("DATABASE_URL", "mysql://user:secret@127.0.0.1/edms"),
        ("DATABASE_URL", "secret"),
        ("REDIS_URL", "secret"),
        ("EDMS_WORKERS", "two"),
        ("EDMS_HTTPS", "maybe"),
        ("EDMS_TIME_ZONE", "Moscow"),
    ],
)
def test_a_wrong_variable_is_named_in_one_line_without_its_password(tmp_path, name, value):
    refused = RunningSite(tmp_path, **{"DATABASE_URL": "", name: value}).run("verify")
    assert refused.returncode == 1
    assert refused.stderr.startswith(f"edms verify: {name} ")
    assert "secret" not in refused.stderr
