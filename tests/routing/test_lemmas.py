import subprocess
import sys

import pytest

from edms.routing import lemma, lemma_candidates, lemmas


@pytest.mark.parametrize(
    ("word", "expected"),
    [
        ("ОТПУСКАМИ", "отпуск"),
        ("учёта", "учет"),
        ("учета", "учет"),
        ("людей", "человек"),
        ("працівників", "працівник"),
        ("обов’язки", "обов'язок"),
        ("Employees", lemma("employee")),
        ("policies", lemma("policy")),
        ("пpикaзы", "приказ"),  # Latin p and a
        ("раб0тники", "работник"),
        ("трудовои\u0306", "трудовой"),
        ("2024", "2024"),
    ],
)
def test_any_form_gives_the_lemma(word, expected):
    assert lemmas(word) == [expected]


def test_an_ambiguous_form_has_every_candidate():
    assert {"сталь", "стать"} <= set(lemma_candidates("стали"))
    assert "робота" in lemma_candidates("роботою")


def test_a_word_broken_across_lines_is_one_word():
    assert lemmas("безопас-\nности, ин\u00adструкции, бизнес-план") == ["безопасность", "инструкция", "бизнес", "план"]


def test_importing_loads_nothing_heavy():
    code = "import sys, edms.routing; print({'django', 'numpy', 'scipy', 'pymorphy3'} & set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
