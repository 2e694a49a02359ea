import datetime
from pathlib import Path

import cv2
import numpy as np
import pytest

from benchmarks import forms_pages as pages
from benchmarks.forms_sheets import LATEST, SCALE, blank_sheet, sign
from recognition.forms.sheets import NewerSheet, NotASheet, UnreadableCode, layout, read_sheet
from tests.forms.pen import BLUE, line, write_digit


@pytest.fixture
def paper():
    return blank_sheet().copy()


def write_date(page, row, text):
    for digit, box in zip(text, layout.digit_boxes(row), strict=True):
        if digit != " ":
            write_digit(page, digit, ((box.left + 3.1) * SCALE, (box.top + 4.5) * SCALE), 6.5 * SCALE)


def read(page):
    return read_sheet(pages.to_file(page), latest=LATEST).rows


def signed(rows):
    return [row.index for row in rows if row.state == "signed"]


@pytest.mark.parametrize("damage", [pages.scan, pages.photograph])
def test_signed_rows_are_found_on_worn_paper(paper, random, damage):
    for row in (0, 1, 7, 14):
        sign(paper, row, random, BLUE)
    write_date(paper, 7, "230526")
    rows = read_sheet(damage(pages.wear(paper, SCALE, random), SCALE, random), latest=LATEST).rows
    assert signed(rows) == [0, 1, 7, 14]
    assert {row.index: row.date for row in rows if row.date} == {7: datetime.date(2026, 5, 23)}


@pytest.mark.parametrize("turns", [1, 2, 3])
def test_any_way_up_gives_the_same_row_and_its_crop(paper, random, turns):
    sign(paper, 2, random, BLUE)
    rows = read(np.rot90(paper, turns))
    assert signed(rows) == [2]
    blueness = [np.ptp(np.asarray(row.crop), axis=2).max() for row in rows]
    assert blueness[2] > 80 and blueness[5] < 10


def test_strays_folds_ticks_dust_and_show_through_sign_nothing(paper, random):
    sign(paper, 0, random, BLUE, reach=15)
    sign(paper, 2, random, BLUE, reach=-15)
    line(paper, (0, 126), (210, 128), colour=(90, 90, 90))
    line(paper, (140, 0), (142, 297), colour=(120, 120, 120))
    line(paper, (118, 154), (120, 157), (124, 151))
    line(paper, (116, 169), (136, 169))
    for x, y in random.uniform((114, 177), (151, 189), (25, 2)):
        line(paper, (x, y), (x + 0.2, y), colour=(0, 0, 0))
    sign(paper, 10, random, (215, 215, 220))
    rows = read(paper)
    assert signed(rows) == [0, 2]
    assert [rows[index].state for index in (4, 7, 8, 12)] == ["unsigned"] * 4


def test_a_signature_on_the_line_is_given_to_neither_row(paper, random):
    strokes = [(stroke + np.array((132, layout.cell(5, 0).top))) * SCALE for stroke in pages.signature_strokes(random)]
    pages.draw_strokes(paper, strokes, 3, BLUE)
    rows = read(paper)
    assert signed(rows) == [] and "unsure" in (rows[4].state, rows[5].state)


def test_only_possible_dates_are_given(paper, random):
    for row, text in enumerate([" 5 326", "300226", "050332", "050320", "0503  "]):
        sign(paper, row, random, BLUE)
        write_date(paper, row, text)
    write_date(paper, 8, "050326")
    rows = read(paper)
    assert [row.date for row in rows[:5]] == [datetime.date(2026, 3, 5), None, None, None, None]
    assert rows[8].state == "unsure"


def test_a_covered_row_is_unsure_and_a_torn_corner_does_no_harm(paper):
    paper[121 * SCALE : 133 * SCALE, 105 * SCALE : 160 * SCALE] = 230
    paper[: 22 * SCALE, : 22 * SCALE] = 255
    assert [(row.index, row.state) for row in read(paper) if row.state != "unsigned"] == [(4, "unsure")]


def test_paper_of_layout_1_stays_readable():
    page = read_sheet(Path(__file__).with_name("sheet_layout_1.png"), latest=LATEST)
    assert (page.token, page.page, page.pages) == ("layout-1", 2, 2)
    assert [(row.index, row.state, row.date) for row in page.rows] == [
        (15, "unsigned", None),
        (17, "signed", datetime.date(2026, 5, 23)),
    ]


@pytest.mark.parametrize(
    ("text", "error"), [(None, UnreadableCode), ("S2:anything", NewerSheet), ("S1:3:2:15:1:t", NotASheet)]
)
def test_a_missing_or_foreign_code_is_refused(paper, text, error):
    code = paper[13 * SCALE : 42 * SCALE + 2, 158 * SCALE : 187 * SCALE + 2]
    code[:] = 255
    if text:
        modules = cv2.QRCodeEncoder.create().encode(text)
        code[:] = cv2.resize(modules, code.shape[:2], interpolation=cv2.INTER_NEAREST)[..., None]
    with pytest.raises(error):
        read(paper)


def test_other_pages_are_refused(paper, certificate_paper):
    for file in (pages.to_file(certificate_paper), pages.to_file(paper[:1000]), pages.to_file(paper[:9, :9]), b"text"):
        with pytest.raises(NotASheet):
            read_sheet(file)
