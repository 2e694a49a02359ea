"""From a letter to a confirmation on a phone, with a real server, worker, mail server and browser."""

import re
import subprocess
import sys
import time

import pytest
from playwright.sync_api import expect

from tests.running import RunningSite

SEND_TO_EVERYONE = """
import time
import django
django.setup()
from django.contrib.auth.hashers import make_password
from django.core.files.base import ContentFile
from edms.accounts.models import User
from edms.demo.organisation import create_organisation
from edms.documents.uploading import upload
from edms.familiarization import periodic, sending

create_organisation(make_password("a password"))
User.objects.exclude(username="hr_clerk").update(email="")
User.objects.filter(username="hr_clerk").update(email="hr_clerk@example.test")
director = User.objects.get(username="director")
version = upload(director, [ContentFile(("Keep the fire exits clear.\\n" * 200).encode(), "Rules.txt")])
while version.is_unfinished:
    time.sleep(0.2)
    version.refresh_from_db()
sending.send(director, version, everyone=True)
periodic.run()
"""


@pytest.fixture
def mailing_site(smtp_server, tmp_path, monkeypatch):
    monkeypatch.setenv("EDMS_SMTP_HOST", smtp_server.hostname)
    monkeypatch.setenv("EDMS_SMTP_PORT", str(smtp_server.port))
    monkeypatch.setenv("EDMS_SMTP_SECURITY", "none")
    with RunningSite(tmp_path) as site:
        yield site


def test_the_link_in_a_letter_and_one_button_are_all_that_it_takes(mailing_site, smtp_server, browser):
    subprocess.run([sys.executable, "-c", SEND_TO_EVERYONE], check=True, timeout=600, **mailing_site.options)
    deadline = time.monotonic() + 300
    while not smtp_server.handler.letters and time.monotonic() < deadline:
        time.sleep(0.2)
    [letter] = smtp_server.handler.letters
    link = re.search(r"http://localhost:8000(/documents/\S+)", letter.get_content())[1]

    phone = {"viewport": {"width": 360, "height": 640}, "is_mobile": True, "has_touch": True}
    page = browser.new_context(base_url=mailing_site.address, **phone).new_page()
    page.set_default_timeout(120_000)
    page.goto("/")
    page.fill("[name=username]", "hr_clerk")
    page.fill("[name=password]", "a password")
    page.keyboard.press("Enter")
    page.wait_for_selector(".sidebar")

    page.goto(link)
    button = page.get_by_role("button", name="Подтверждаю ознакомление")
    page.get_by_text("Keep the fire exits clear").last.scroll_into_view_if_needed()
    expect(button).to_be_in_viewport(ratio=1, timeout=120_000)
    button.tap()
    page.get_by_text("Вы ознакомились").wait_for()
    assert mailing_site.call("hr_clerk", "GET", "assignments/")[1]["results"][0]["acknowledged_at"]
