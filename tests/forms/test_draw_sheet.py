import pypdfium2
import pytest

from benchmarks.forms_sheets import COLUMNS
from recognition.forms.sheets import Signer, draw_sheet, read_sheet


def texts(pdf):
    return [" ".join(page.get_textpage().get_text_range().split()) for page in pypdfium2.PdfDocument(pdf)]


def test_every_page_has_the_heading_and_names_stay_whole():
    name = "Константинопольская Александра Владиславовна <b>&amp;"
    first, second = texts(draw_sheet("t", ["Лист ознакомления"], COLUMNS, [Signer("Иванов")] * 15 + [Signer(name)]))
    assert "Лист ознакомления" in first and first.count("Иванов") == 15
    assert "Лист ознакомления" in second and f"16 {name}" in second and "2 / 2" in second


def test_text_that_cannot_fit_is_cut_with_an_ellipsis():
    [text] = texts(draw_sheet("t", ["Положение " * 900, "SHA-256: ab12"], COLUMNS, [Signer("Ы" * 5000, "а\0\nб")]))
    assert text.count("…") == 2 and "SHA-256: ab12" in text and "а б" in text


def test_later_pages_come_back_with_their_token_and_without_noted_rows():
    signers = [Signer("Иванов")] * 16 + [Signer("Петров", note="Подтверждено на сайте"), Signer("Сидоров")]
    token = "Az09_.:-" * 5
    page = read_sheet(draw_sheet(token, [], COLUMNS, signers), 2)
    assert (page.token, page.page, page.pages) == (token, 2, 2)
    assert [(row.index, row.state) for row in page.rows] == [(15, "unsigned"), (17, "unsigned")]


def test_a_sheet_of_nobody_is_one_readable_page():
    assert read_sheet(draw_sheet("t", ["Лист"], COLUMNS, [])).rows == ()


@pytest.mark.parametrize("token", ["", "a b", "ключ", "x" * 41, "a\n"])
def test_a_token_that_the_code_cannot_hold_is_refused(token):
    with pytest.raises(ValueError, match="token"):
        draw_sheet(token, [], COLUMNS, [])
