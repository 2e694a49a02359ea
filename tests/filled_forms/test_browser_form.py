import json

import pytest
from openpyxl import load_workbook
from playwright.sync_api import expect

from recognition.forms import examples
from tests.filled_forms.paper import envelope


def choose(page, name, content):
    page.set_input_files("[name=file]", {"name": name, "mimeType": "image/png", "buffer": content})


def test_an_admin_draws_a_form_reviews_a_page_and_exports_it(site, visit, tmp_path):
    ready, blank = examples.envelope()
    admin = visit("admin")
    admin.get_by_role("link", name="Формы").click()
    admin.wait_for_url("**/forms/")
    choose(admin, "Письма.png", blank)
    admin.wait_for_url("**/fields/")

    picture, (left, top, right, bottom) = admin.locator("#blank").bounding_box(), ready["fields"][0]["area"]
    admin.mouse.move(picture["x"] + left * picture["width"], picture["y"] + top * picture["height"])
    admin.mouse.down()
    admin.mouse.move(picture["x"] + right * picture["width"], picture["y"] + bottom * picture["height"], steps=3)
    admin.mouse.up()
    expect(admin.get_by_label("Название поля")).to_be_focused()
    admin.keyboard.type("Индекс")
    admin.get_by_label("Что в нём").select_option("boxes")
    admin.get_by_text("Другие проверки").click()
    admin.get_by_label("Точное число символов").fill("6")

    # A second field, by keyboard alone: it starts below the first.
    admin.get_by_role("button", name="Добавить поле").press("Enter")
    for key in [*["Control+ArrowUp"] * 20, "Shift+ArrowRight", "Enter", "Control+a"]:
        admin.keyboard.press(key)
    admin.keyboard.type("Индекс")
    admin.get_by_role("button", name="Сохранить").press("Enter")
    admin.get_by_text("Индекс: У каждого поля должно быть своё название.").wait_for()
    admin.get_by_label("Название поля").fill("Пометка")
    admin.get_by_role("button", name="Сохранить").press("Enter")
    admin.wait_for_url(lambda url: not url.endswith("/fields/"))
    fields = site.call("admin", "GET", admin.url.removeprefix(f"{site.address}/"))[1]["definition"]["fields"]
    assert fields[1]["area"] == pytest.approx([left, 1 - (bottom - top) - 0.4, right + 0.002, 0.6], abs=0.008)

    choose(admin, "письмо.png", envelope("02357"))
    admin.get_by_role("link", name="Проверить сомнительные значения").click()
    admin.wait_for_function("() => document.querySelector('.value img')?.naturalWidth > 0")
    expect(admin.get_by_label("Индекс")).to_have_value("02357")
    admin.get_by_label("Индекс").fill("023578")
    admin.get_by_role("button", name="Подтвердить и продолжить").click()

    for suffix in ("XLSX", "JSON"):
        with admin.expect_download() as download:
            admin.get_by_role("link", name=suffix).click()
        download.value.save_as(tmp_path / f"export.{suffix.lower()}")
    assert list(load_workbook(tmp_path / "export.xlsx").active.values)[1][:3] == ("письмо.png", 1, "023578")
    [page] = json.loads((tmp_path / "export.json").read_bytes())["pages"]
    assert (page["fields"]["Индекс"]["value"], page["doubtful"]) == ("023578", False)


def test_the_editor_saves_a_ready_form_as_it_was(site, visit):
    _, form = site.call("admin", "POST", "forms/", {"example": "certificate"})
    admin = visit("admin")
    admin.goto(f"/forms/{form['id']}/fields/")
    admin.get_by_role("button", name="Сохранить").click()
    admin.wait_for_url(f"**/forms/{form['id']}/")
    saved = site.call("admin", "GET", f"forms/{form['id']}/")[1]["definition"]
    assert saved["checks"] == form["definition"]["checks"]
    for before, after in zip(form["definition"]["fields"], saved["fields"], strict=True):
        assert before.items() <= after.items()
