from dataclasses import replace

from playwright.sync_api import expect

from edms.demo.samples import PERSONAL_DATA
from edms.demo.scans import scan_file

TITLE = "О новых правилах защиты персональных данных"  # proposed from the text, whatever the file is called


def test_a_scan_goes_from_upload_to_a_confirmation_that_the_director_sees(visit):
    director = visit("director")
    director.get_by_role("link", name="Загрузить").click()
    director.wait_for_url("**/upload/")
    files = [
        {"name": "пустой.pdf", "mimeType": "application/pdf", "buffer": b""},
        {
            "name": "скан 0001.pdf",
            "mimeType": "application/pdf",
            "buffer": scan_file(replace(PERSONAL_DATA, title=TITLE)),
        },
    ]
    director.set_input_files("[name=file]", files)
    director.get_by_text("Файл пуст").wait_for()
    director.get_by_role("link", name="Выбрать подразделения").click()
    director.wait_for_function("() => document.querySelector('img.paper')?.naturalWidth > 0")
    expect(director.locator(".choice [value=it]")).to_be_checked()
    director.get_by_role("button", name="Отправить руководителям").click()
    director.get_by_text("Документ отправлен").wait_for()

    head = visit("it_head")
    head.get_by_role("link", name=TITLE).click()
    head.get_by_role("button", name="Переслать всем").click()
    head.get_by_text("Переслано").wait_for()

    clerk = visit("it_clerk", viewport={"width": 390, "height": 800})
    clerk.get_by_role("link", name=TITLE).click()
    clerk.get_by_role("button", name="Подтверждаю ознакомление").click()
    clerk.get_by_text("Вы ознакомились").wait_for()
    assert clerk.evaluate("document.documentElement.scrollWidth") <= 390

    director.get_by_role("link", name="Кто ознакомился").click()
    director.wait_for_url("**/status/")
    expect(director.locator(".node:has(.badge.success)")).to_contain_text("Никитин Артём")
    expect(director.locator(".node", has_text="Орлов Дмитрий Александрович").first).to_contain_text("не подтверждён")
