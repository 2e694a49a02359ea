import pytest

from edms.documents.models.page import DictionaryEntry
from edms.documents.review.dictionary import own_words
from tests.review.scans import MISREAD, NEXT_ORDER, SURNAME, scan

DICTIONARY = "/api/v1/review/dictionary/"


@pytest.fixture
def next_text(upload):
    return lambda: upload(scan(NEXT_ORDER), "next.png").text


def test_a_surname_corrected_once_is_read_right_until_its_entry_is_removed(page, retype, next_text, api, upload):
    retype(page, MISREAD, SURNAME)
    assert SURNAME in next_text()
    (entry,) = api("admin").get(DICTIONARY, {"q": "ПРИЩЕП"}).json()["results"]
    assert (entry["misreading"], entry["word"]) == (MISREAD.lower(), SURNAME)
    assert api("admin").delete(f"{DICTIONARY}{entry['id']}/").status_code == 204
    assert MISREAD in upload(scan(NEXT_ORDER[:2]), "third.png").text


def test_it_is_read_right_in_other_cases_too(page, retype, upload):
    retype(page, MISREAD, SURNAME)
    line = f"Поручить {SURNAME}у журнал, подписанный {SURNAME}ом"
    assert upload(scan([line]), "cases.png").text == line


def test_a_correction_that_is_taken_back_is_forgotten(page, retype):
    retype(page, MISREAD, SURNAME)
    retype(page, SURNAME, MISREAD)
    assert not DictionaryEntry.objects.exists()


def test_an_accepted_word_joins_the_dictionary_and_a_common_one_does_not(page, retype):
    retype(page, "", "", accepted=list(range(99)))
    assert [str(entry) for entry in DictionaryEntry.objects.all()] == [MISREAD]


def test_real_words_numbers_and_rewritings_are_never_replaced(upload, retype):
    page = upload(scan(["Срок хранения составляет 1250 дней,", f"отвечает {SURNAME} лично"]), "term.png").pages.get()
    for old, new in [("Срок", "Сток"), ("1250", "1256"), (MISREAD, "секретарь")]:
        retype(page, old, new)
    assert not DictionaryEntry.objects.exists()


def test_half_of_a_word_does_not_become_a_misreading(upload, retype):
    page = upload(scan(["Поручить Шмыгловск  их проверку"]), "cut.png").pages.get()
    retype(page, "Шмыгловск их", "Шмыгловских")
    assert [str(entry) for entry in DictionaryEntry.objects.all()] == ["Шмыгловских"]


def test_a_colleagues_surname_is_never_replaced(page, retype, next_text, org):
    retype(page, MISREAD, SURNAME)
    org["it_clerk"].last_name = MISREAD
    org["it_clerk"].save()
    assert MISREAD in next_text()


def test_staff_names_are_known_in_every_case(org):
    for person, surname in zip(org.values(), ["Прищепчук", "Загребельная", "Тер-Ованесов", "Шмыгло"], strict=False):
        person.last_name = surname
        person.save()
    assert {"прищепчуку", "прищепчуком", "загребельной", "ованесовым", "шмыгло", "кадров"} <= own_words()


@pytest.mark.parametrize(
    ("word", "misreading"), [("два слова", ""), ("12", ""), ("Сток", "срок"), ("Сток", "1250"), ("Шмыгло", "ШМЫГЛО")]
)
def test_a_harmful_entry_is_refused(web, word, misreading):
    response = web("admin").post("/review/dictionary/", {"word": word, "misreading": misreading})
    assert 'role="alert"' in response.text and not DictionaryEntry.objects.exists()


def test_an_admin_adds_a_misreading_by_hand(api, next_text):
    assert api("admin").post(DICTIONARY, {"word": SURNAME.upper(), "misreading": MISREAD}).status_code == 201
    assert SURNAME in next_text()
