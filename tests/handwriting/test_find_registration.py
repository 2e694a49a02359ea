import datetime
import io

import numpy as np
import pytest
from PIL import Image

import recognition
from recognition.handwriting import find_registration
from tests.handwriting.drawing import Order


def find(image, longest_side=None):
    stream = io.BytesIO()
    image.save(stream, "BMP")
    page = recognition.read(stream.getvalue()).pages[0]
    return find_registration(np.asarray(recognition.page_image(stream.getvalue(), 1, longest_side=longest_side)), page)


def values(found):
    return found.number.value, found.date.value and found.date.value.isoformat()


def filled(date, number):
    return Order().write(150, date).type(870, 315, "№").write(905, number)


def test_printed():
    found = find(Order().type(150, 315, "«05» марта 2021 г.").type(870, 315, "№ 48-од").image)
    assert values(found) == ("48-од", "2021-03-05")
    assert (found.seal, found.signature) == (False, False)


@pytest.mark.parametrize("date", ["26.08.2023", "26.08.23", "26 августа 2023"])
def test_handwritten(date):
    found = find(filled(date, "358").image)
    assert values(found) == ("358", "2023-08-26")
    assert not found.signature
    left, top, right, bottom = found.number.box
    assert 850 < left < 925 < 990 < right < 1100
    assert 270 < top < 315 < 340 < bottom < 380


def test_a_sideways_page_keeps_its_own_coordinates():
    found = find(filled("26.08.2023", "358").image.transpose(Image.Transpose.ROTATE_90), longest_side=1500)
    assert values(found) == ("358", "2023-08-26")
    left, top, right, bottom = found.number.box
    assert left < 325 < right < 400
    assert top < 1240 - 950 < bottom < 420


def test_an_unfilled_blank_borrows_nothing_from_the_letterhead_or_the_text():
    found = find(Order().type(150, 315, "«___» __________ 20__ г.").type(870, 315, "№ ______").image)
    assert values(found) == (None, None)


@pytest.mark.parametrize("date", ["30.02.2023", "26.08.2093"])
def test_an_impossible_date_is_left_empty(date):
    assert values(find(filled(date, "358").image)) == ("358", None)


@pytest.mark.parametrize(
    ("order", "marks"),
    [(Order().seal(), (True, False)), (Order().sign(), (False, True)), (Order().seal("black").sign(), (True, True))],
)
def test_seal_and_signature(order, marks):
    found = find(order.image)
    assert (found.seal, found.signature) == marks


@pytest.mark.parametrize(("name", "signed"), [("В.ПЕТРОВ", True), ("Г. МОСКВА", False)])
def test_a_scrawl_is_a_signature_beside_a_surname_in_capitals(name, signed):
    assert find(Order(post="", name=name).sign().image).signature == signed


FUTURE_YEAR = datetime.date.today().year + 2


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("ПРИКАЗ\nот 11 февраля 2013 г. N 17\nОб отпусках", ("17", "2013-02-11")),
        ("П Р И К А З № 5/1\n01.09.2021\nОб отпусках", ("5/1", "2021-09-01")),
        ("НАКАЗ\nвід 3 січня 2020 року № 73\nПро відпустки", ("73", "2020-01-03")),
        ("ORDER\n4 May 2022 No. 12\nOn annual leave", ("12", "2022-05-04")),
        ("УТВЕРЖДЕНО\nприказом директора школы № 4\nот 29.12.2018 № 309\nПОЛОЖЕНИЕ", ("309", "2018-12-29")),
        ("Зарегистрировано в Минюсте 31.05.2013 № 28608\nПРИКАЗ\nОб отпусках", (None, None)),
        ("ПРИКАЗ\nО внесении изменений\nв приказ от 01.02.2015 № 9", (None, None)),
        (f"ПРИКАЗ\n01.02.{FUTURE_YEAR} № 9", ("9", None)),
        ("ПРИКАЗ\n31.04.2020 № 9", ("9", None)),
        ("Список дел", (None, None)),
    ],
)
def test_office_files(tmp_path, text, expected):
    (file := tmp_path / "order.txt").write_text(text.replace("\n", "\n\n"), encoding="utf-8")
    found = find_registration(None, recognition.read(file).pages[0])
    assert values(found) == expected
    assert found.number.box is None


@pytest.mark.parametrize("shape", [(1, 1), (5, 3000), (300, 200, 3)])
def test_a_page_without_words(shape):
    found = find_registration(np.zeros(shape, np.uint8), recognition.Page(1, (), shape[1], shape[0]))
    assert (*values(found), found.seal, found.signature) == (None, None, False, False)
