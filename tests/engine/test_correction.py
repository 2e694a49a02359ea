import re

import numpy as np
import pytest

from recognition.classification.alphabet import BLANK, CLASS_OF, CLASSES
from recognition.classification.decoding import best_path, likelihoods, readings
from recognition.correction.passages import finish
from recognition.result import Box
from recognition.segmentation.layout import Passage
from recognition.segmentation.words import Token
from recognition.settings import Settings
from tests.engine.drawing import ENGLISH, RUSSIAN, UKRAINIAN, Sheet, flat, read, scanned


def frames_for(pattern):
    """Network output for a word; «[ин]» is a character taken for и at 70% and for н at 30%."""
    rows = []
    for either, sure in re.findall(r"\[(..)\]|(.)", pattern):
        row, blank = np.full((2, len(CLASSES)), 1e-6, np.float32)
        for character, chance in zip(either or sure, (0.7, 0.3) if either else (1,), strict=True):
            row[CLASS_OF[character]] = chance
        blank[BLANK] = 1
        rows += [row, blank]
    return np.array(rows)


def corrected(*lines, own_words=(), **settings):
    def token(pattern):
        frames = frames_for(pattern)
        text, starts, sureness = best_path(frames)
        return Token(text, float(sureness.prod()), frames, starts, 0, 10, 10, 5, 255)

    passage = Passage([[token(pattern) for pattern in line.split()] for line in lines])
    return finish(passage, "ru", frozenset(own_words), Settings(**settings), lambda *_: Box(0, 0, 1, 1))


def test_decoding_gives_each_reading_its_probability():
    frames = frames_for("до[мн]")
    assert readings(frames) == ["дом", "дон"]
    assert likelihoods(frames, ["дом", "дон", "до"]) == pytest.approx([0.7, 0.3, 0], abs=1e-4)


@pytest.mark.parametrize(
    ("seen", "meant"),
    [
        ("н0ль", "ноль"),
        ("нОль", "ноль"),
        ("2О19", "2019"),
        ("273-Ф3", "273-ФЗ"),
        ("3акон", "Закон"),
        ("прика[эз]", "приказ"),
        ("орга[ин]изация", "организация"),
        ("миНИСТЕРСТВО", "МИНИСТЕРСТВО"),
        ("раздел II", "раздел II"),
        ("формат PDF и сор", "формат PDF и сор"),
        ("докyмeнт", "документ"),
    ],
)
def test_slips_are_mended(seen, meant):
    assert corrected(seen).text == meant


@pytest.mark.parametrize(
    "text", ["дом 12б", "35А", "А.В. Приказо[вм]", "48231[56],27", "7[:.]30", "01.0[38].2026", "ГосНИИ"]
)
def test_names_numbers_and_dates_are_left_alone(text):
    assert corrected(text).text == re.sub(r"\[(.).\]", r"\1", text)


def test_a_corrected_word_keeps_the_first_reading_and_a_doubtful_one_its_alternatives():
    mended, doubtful = corrected("прика[эз] 1[38]5").words
    assert (mended.uncorrected, mended.doubtful) == ("прикаэ", False)
    assert (doubtful.doubtful, doubtful.alternatives) == (True, ("185",))


def test_correction_can_be_turned_off():
    assert corrected("н0ль прика[эз]", correct=False).text == "н0ль прикаэ"


def test_the_organisations_own_word_settles_a_doubt_but_does_not_replace_a_clearly_different_name():
    assert corrected("И.П. Жур[еб]ицкая").text == "И.П. Журеицкая"
    assert corrected("И.П. Жур[еб]ицкая", own_words={"журбицкая"}).text == "И.П. Журбицкая"
    assert corrected("И.П. Журницкая", own_words={"журбицкая"}).text == "И.П. Журницкая"


@pytest.mark.parametrize(
    ("lines", "text"),
    [(("новая инструк-", "ция"), "новая инструкция"), (("научно-", "технический совет"), "научно-технический совет")],
)
def test_words_broken_over_lines_are_rejoined(lines, text):
    assert corrected(*lines).text == text


@pytest.mark.parametrize("text", [RUSSIAN, UKRAINIAN, ENGLISH, "Настройте сервер Microsoft Exchange и выдайте пароли."])
def test_the_language_needs_no_flag(text):
    assert flat(read(scanned(Sheet(height=500).paragraph(120, 90, text).pixels)).text) == text


def test_a_printed_zero_inside_a_word_becomes_a_letter():
    assert (
        read(Sheet(height=200).write(100, 60, "Остаток равен н0ль рублей").pixels).text == "Остаток равен ноль рублей"
    )
