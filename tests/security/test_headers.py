import subprocess
import sys
from http.client import HTTPConnection
from io import BytesIO

import pytest
from django.http import FileResponse

from edms.operations.middleware import guard_content
from tests.running import RunningSite

PAGE = "<html><script>alert(1)</script>Приказ об отпусках</html>"


def test_pages_run_only_our_own_scripts(web):
    for path in ("/inbox/", "/no-such-page/"):
        policy = web("hr_clerk").get(path)["Content-Security-Policy"]
        assert "default-src 'none'; script-src 'self';" in policy and "unsafe" not in policy


@pytest.mark.parametrize("name", ["page.html", "picture.svg"])
def test_an_upload_is_never_active_content(upload, web, name):
    document = upload(f"Приказ\n{PAGE}", name).document
    for path in (f"/api/v1/documents/{document.pk}/file/", f"/documents/{document.pk}/v1/file/"):
        response = web("director").get(path)
        assert response["Content-Type"].startswith("text/plain")
        assert response["Content-Disposition"].startswith("attachment;")
        assert response["X-Content-Type-Options"] == "nosniff"
        assert "sandbox" in response["Content-Security-Policy"]
    assert "<script>alert" not in web("director").get(document.get_absolute_url()).text


def test_a_careless_view_cannot_show_a_file_inline(rf):
    response = guard_content(lambda request: FileResponse(BytesIO(PAGE.encode()), filename="a.svg"))(rf.get("/"))
    assert response["Content-Disposition"] == 'attachment; filename="a.svg"'


def test_the_deployment_checks_pass_behind_https(tmp_path):
    command = [sys.executable, "-m", "django", "check", "--deploy", "--fail-level", "WARNING"]
    checked = subprocess.run(command, capture_output=True, check=False, **RunningSite(tmp_path, EDMS_HTTPS="1").options)
    assert checked.returncode == 0, checked.stderr
    assert "(0 silenced)" in checked.stdout


def test_only_the_proxy_can_say_that_a_request_was_secure(tmp_path):
    def get(source, **headers):
        connection = HTTPConnection("127.0.0.1", site.port, timeout=120, source_address=(source, 0))
        connection.request("GET", "/setup/wrong/", headers=headers)
        with connection.getresponse() as response:
            return response

    site = RunningSite(tmp_path, EDMS_HTTPS="1", EDMS_WORKERS="0", EDMS_SITE_URL="https://localhost")
    with site:
        assert "https://localhost/setup/" in site.banner
        secure = {"X-Forwarded-Proto": "https"}
        assert get("127.0.0.1").status == get("127.0.0.2", **secure).status == 301
        assert get("127.0.0.1", **secure).getheader("Strict-Transport-Security")
