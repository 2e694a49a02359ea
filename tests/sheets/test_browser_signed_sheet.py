import time
from datetime import datetime
from zoneinfo import ZoneInfo

from django.conf import settings
from playwright.sync_api import expect

from tests.sheets.paper import signed


def send_to_accounting(site):
    _, document = site.call("director", "POST", "documents/", file=("Касса.txt", "О кассовой дисциплине".encode()))
    route = f"documents/{document['id']}/"
    while site.call("director", "GET", route)[1]["status"] in ("queued", "reading"):
        time.sleep(0.3)
    site.call("director", "POST", f"{route}send/", {"departments": ["accounting"]})
    [own] = site.call("accounting_head", "GET", f"assignments/?document={document['id']}")[1]["results"]
    site.call("accounting_head", "POST", f"assignments/{own['id']}/forward/", {"departments": ["accounting"]})
    return f"/{route}"


def test_a_head_prints_a_sheet_uploads_it_signed_and_records_it(site, visit):
    address, head = send_to_accounting(site), visit("accounting_head")
    head.goto(address)
    head.get_by_role("link", name="По подразделению или на бумаге").click()
    head.get_by_label("Белова").uncheck()
    with head.expect_download() as download:
        head.get_by_role("button", name="Лист для подписей").click()
    today = datetime.now(ZoneInfo(settings.TIME_ZONE)).date()
    scan = signed(download.value.path().read_bytes(), {1: today})
    head.set_input_files("[name=file]", {"name": "лист.jpg", "mimeType": "image/jpeg", "buffer": scan})

    head.wait_for_function("() => document.querySelector('.strip img')?.naturalWidth > 0")
    expect(head.get_by_role("checkbox", name="Зайцева")).not_to_be_checked()
    expect(head.get_by_role("checkbox", name="Мельник")).to_be_checked()
    expect(head.get_by_label("Дата: Мельник")).to_have_value(today.isoformat())
    head.get_by_role("button", name="Записать подписи").click()
    head.get_by_text("Записано подписей: 1").wait_for()

    head.goto(f"{address}v1/status/")
    expect(head.locator(".node", has_text="на бумаге")).to_contain_text("Мельник")
