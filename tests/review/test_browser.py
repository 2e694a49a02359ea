import time

from tests.review.scans import MISREAD, NEXT_ORDER, ORDER, SURNAME, scan


def read(site, content):
    """The document, once a worker has read it."""
    _, created = site.call("admin", "POST", "documents/", file=("order.png", content))
    for _ in range(600):
        _, document = site.call("admin", "GET", f"documents/{created['id']}/")
        if document["status"] not in ("queued", "reading"):
            return document
        time.sleep(0.5)
    raise TimeoutError


def tab_to(page, name, key="Tab"):
    for _ in range(80):
        if page.evaluate("document.activeElement.innerText").strip() == name:
            return
        page.keyboard.press(key)
    raise AssertionError(f"{name} cannot be reached by keyboard")


def press_and_load(page, key):
    with page.expect_navigation():
        page.keyboard.press(key)


def choose_word(page, text):
    page.keyboard.press("Escape")
    page.keyboard.press("Home")
    for _ in range(40):
        if page.input_value("#word") == text:
            return page.keyboard.press("Enter")
        page.keyboard.press("ArrowRight")
    raise AssertionError(f"there is no word {text}")


def test_a_page_is_corrected_by_keyboard_and_the_correction_survives_a_new_reading(site, visit):
    lines = ["Закупить для столовой новый", "пароконвектомат до конца года", "и сдать старую плиту на склад"]
    document = read(site, scan(lines, blot="пароконвектомат"))
    assert "пароконвектомат" not in document["text"]
    page, url = visit("admin"), f"/review/{document['id']}/v1/1/"
    page.goto(url)
    assert page.input_value("#word").startswith("паро")
    assert page.locator("#scan rect.current.doubtful").count() == 1
    page.keyboard.type("пароконвектомат")
    page.keyboard.press("Enter")
    while page.locator("#words .doubtful").count():  # the blot may have cut the word in two
        page.keyboard.press("Delete")
        page.keyboard.press("Enter")
    choose_word(page, "плиту")
    page.keyboard.type("жаровню")
    page.keyboard.press("Enter")
    choose_word(page, "старую")
    page.keyboard.press("Delete")
    page.keyboard.press("Enter")
    press_and_load(page, "Enter")

    page.goto(url)
    tab_to(page, "Распознать заново", "Shift+Tab")
    press_and_load(page, "Enter")
    tab_to(page, "Распознать заново")
    press_and_load(page, "Enter")
    assert "Исправления сохранены" in page.inner_text(".alert")
    assert page.inner_text("#words").split() == " ".join(lines).replace("старую плиту", "жаровню").split()
    _, stored = site.call("admin", "GET", f"documents/{document['id']}/pages/1/")
    assert stored["revision"] == 2 and "старую плиту" in stored["machine_text"]
    page.goto("/documents/?q=жаровню")
    assert page.locator(f"main a[href^='/documents/{document['id']}/']").count()


def test_a_surname_corrected_once_is_read_correctly_in_the_next_document(site, visit):
    document = read(site, scan(ORDER))
    page = visit("admin")
    page.goto(f"/review/{document['id']}/v1/1/")
    choose_word(page, f"{MISREAD},")
    page.keyboard.type(f"{SURNAME},")
    page.keyboard.press("ArrowUp")
    assert page.input_value("#word") == f"{MISREAD},"
    page.keyboard.type(f"{SURNAME},")
    press_and_load(page, "Control+Enter")
    assert SURNAME in read(site, scan(NEXT_ORDER))["text"]
