from itertools import pairwise

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from edms.routing import Example, Profile, Router, is_sure
from tests.routing.firm import PROFILES, proposed, rank


def test_the_deciding_words_are_quoted_and_located():
    title, text = "Об отпусках", "Утвердить график ОТПУСКОВ и штатного расписания."
    best = rank(text, title)[0]
    assert (best.department, best.proposed) == ("hr", True)
    assert best.words[0] == "ОТПУСКОВ"
    assert [text[start:end] for start, end in best.spans] == ["ОТПУСКОВ", "штатного", "расписания"]
    assert best.title_spans == ((3, 11),)


def test_two_topics_propose_two_departments():
    ranking = rank("Провести инвентаризацию и уплатить налоги. Сменить пароли, обновить антивирус.")
    assert proposed(ranking) == {"accounting", "it"}


@pytest.mark.parametrize("text", ["", " \n", "Осенью в саду поспели яблоки и груши."])
def test_no_topic_means_not_sure(text):
    ranking = rank(text)
    assert len(ranking) == len(PROFILES)
    assert not proposed(ranking)
    assert not is_sure(ranking)


def test_only_a_clear_case_is_sure():
    assert is_sure(rank("Провести инструктаж по охране труда и эвакуацию.", "О пожарной безопасности"))
    assert not is_sure(rank("Купить мебель, шторы, ковры и краску. Уточнить пароль и налог."))


def test_the_title_outweighs_a_word_of_the_text():
    filler = "Собрать комиссию, выбрать помещение, составить протокол, проверить "
    assert rank(filler + "антивирус", "Об инвентаризации")[0].department == "accounting"
    assert rank(filler + "инвентаризацию", "Об антивирусе")[0].department == "it"


def test_the_heading_stands_in_for_a_file_name():
    text = "ПРИКАЗ\n\n{}\n\nСобрать комиссию, выбрать помещение, составить протокол, проверить {}."
    assert rank(text.format("Об инвентаризации", "антивирус"), "scan001")[0].department == "accounting"
    assert rank(text.format("Об антивирусе", "инвентаризацию"), "scan001")[0].department == "it"


def test_the_operative_part_outweighs_the_preamble():
    text = "В связи с {} п р и к а з ы в а ю: провести {}."
    assert rank(text.format("эвакуацией", "смену антивируса"))[0].department == "it"
    assert rank(text.format("антивирусом", "эвакуацию"))[0].department == "safety"


@pytest.mark.parametrize(
    ("text", "word"),
    [("Новое налогообложение", "налогообложение"), ("О на7огах", "на7огах"), ("Уплатитьналоги", "налоги")],
)
def test_derived_and_misread_words_count(text, word):
    best = rank(text)[0]
    assert (best.department, best.words) == ("accounting", (word,))


def test_a_word_of_the_same_topic_ranks_but_is_not_proposed():
    best = rank("Акцизы и вычеты")[0]
    assert (best.department, best.proposed) == ("accounting", False)


@pytest.mark.parametrize(
    ("leave", "safety", "text"),
    [
        ("відпустка, звільнення", "охорона праці, пожежа", "Провести навчання з охорони праці"),
        ("vacation, dismissal", "fire drill, injury", "Report injuries during drills"),
    ],
)
def test_ukrainian_and_english(leave, safety, text):
    assert proposed(Router([Profile("hr", "", leave), Profile("safety", "", safety)]).rank("", text)) == {"safety"}


def test_no_departments_and_a_single_one():
    assert Router([]).rank("Отпуск", "") == []
    assert proposed(Router(PROFILES[:1]).rank("Отпуск", "")) == {"hr"}


PIECES = ["налог", "всех работников", "ознакомить", "Соколову М.В.", "İ", "-\n", "\u0301", "ﬁ", "’", " ", "\n", "."]
TEXTS = st.lists(st.sampled_from(PIECES) | st.text(max_size=5), max_size=15).map("".join)


@settings(derandomize=True, deadline=None, max_examples=150)
@given(TEXTS, TEXTS)
def test_any_text_gives_a_well_formed_ranking(title, text):
    ranking = rank(text, title, [Example(text, title, ("it",))])
    assert sorted(proposal.department for proposal in ranking) == sorted(profile.id for profile in PROFILES)
    assert all(1 >= one.confidence >= other.confidence >= 0 for one, other in pairwise(ranking))
    for proposal in ranking:
        assert all(word in text or word in title for word in proposal.words)
        edges = [0, *(edge for span in proposal.spans for edge in span), len(text)]
        assert edges == sorted(edges)
