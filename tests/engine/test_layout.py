import numpy as np
import pytest
from PIL import Image

from tests.engine.drawing import PROSE, RUSSIAN, SECOND_RUSSIAN, Sheet, flat, font, prose, read, scanned, turned

COORDINATES = [
    ["Точка", "Север, м", "Восток, м", "Длина, м"],
    ["1", "482315,27", "2196048,63", "41,08"],
    ["2", "482356,90", "2196071,15", "17,36"],
    ["3", "482340,04", "2196103,88", "63,50"],
    ["4", "482298,61", "2196080,32", "9,72"],
    ["5", "482307,43", "2196059,06", "30,19"],
]


def cells(page):
    return [row.split("\t") for row in page.text.splitlines() if "\t" in row]


def test_paragraphs_are_kept_apart():
    assert read(prose().pixels).text == f"{RUSSIAN}\n\n{SECOND_RUSSIAN}"


@pytest.mark.parametrize("offset", [0, 22])
def test_columns_are_read_one_after_the_other(offset):
    sheet = Sheet(height=1000).write(520, 30, "Правила для работников")
    sheet.paragraph(100, 130, RUSSIAN, 620, 32).paragraph(780, 130 + offset, SECOND_RUSSIAN, 620, 32)
    page = read(sheet.pixels)
    assert (flat(page.text), page.skew) == (f"Правила для работников {PROSE}", 0)


def test_approval_blocks_side_by_side_go_left_first():
    left = ["СОГЛАСОВАНО", "Председатель профкома", "М.В. Орлова", "12 марта 2026 г."]
    right = ["УТВЕРЖДАЮ", "Генеральный директор", "П.С. Громов", "16 марта 2026 г."]
    sheet = Sheet().paragraph(120, 420, RUSSIAN)
    for x, block in ((120, left), (940, right)):
        for index, line in enumerate(block):
            sheet.write(x, 80 + 50 * index, line)
    assert flat(read(sheet.pixels).text) == " ".join([*left, *right, RUSSIAN])


def test_each_signature_stays_with_its_position():
    rows = [("Главный бухгалтер", "Е.А. Лебедева"), ("Начальник отдела", "Д.Р. Белов"), ("Секретарь", "Т.Г. Зуева")]
    sheet = Sheet().paragraph(120, 90, RUSSIAN)
    for index, (position, name) in enumerate(rows):
        sheet.write(120, 520 + 70 * index, position).write(1100, 520 + 70 * index, name)
    assert flat(read(sheet.pixels).text) == " ".join([RUSSIAN, *(" ".join(row) for row in rows)])


def test_list_numbers_stay_with_their_items():
    items = ["Утвердить новую инструкцию.", "Ознакомить всех работников.", "Отменить прежний приказ.", "Вести учет."]
    sheet = Sheet()
    for index, item in enumerate(items):
        sheet.write(120, 90 + 55 * index, f"{index + 1}.").write(230, 90 + 55 * index, item)
    assert read(sheet.pixels).text.split("\n\n") == [f"{index + 1}. {item}" for index, item in enumerate(items)]


@pytest.mark.parametrize("pen", ["black", (40, 50, 170)])
def test_survey_coordinates_come_out_cell_for_cell_under_a_pen_stroke(pen):
    sheet = Sheet(height=640).write(120, 40, "Каталог координат границ земельного участка")
    sheet.table(120, 130, [180, 340, 340, 260], COORDINATES)
    x = np.linspace(90, 1290, 60)
    sheet.draw.line(list(zip(x, 540 - 0.33 * (x - 90) + 22 * np.sin(x / 130), strict=True)), pen, 2)
    assert cells(read(scanned(turned(sheet.pixels, 1)))) == COORDINATES


def test_a_table_without_rules():
    assert cells(read(Sheet().table(120, 130, [180, 340, 340, 260], COORDINATES, ruled=False).pixels)) == COORDINATES


def test_cells_of_several_lines_and_empty_cells():
    rows = [["Проверка знаний по охране труда", "", "Начальник отдела кадров"], ["Осмотр здания", "Ежегодно", ""]]
    page = read(Sheet().table(120, 130, [400, 300, 340], rows, row_height=130).pixels)
    assert cells(page) == rows
    assert [tuple(block.cell) for block in page.blocks] == [(0, row, column) for row in (0, 1) for column in (0, 1, 2)]


def test_a_heading_that_runs_up_its_cell():
    rows = [["Наименование работ", "", "Ответственный за выполнение"], ["Проверка огнетушителей", "12", "Инженер"]]
    sheet = Sheet().table(120, 100, [520, 110, 560], rows, row_height=280)
    sheet.image.paste(
        Sheet(230, 60).write(10, 5, "Количество", 32).image.transpose(Image.Transpose.ROTATE_90), (665, 120)
    )
    page = read(sheet.pixels)
    assert cells(page)[0] == ["Наименование работ", "Количество", "Ответственный за выполнение"]
    box = next(word.box for word in page.words if word.text == "Количество")
    assert box.bottom - box.top > 3 * (box.right - box.left)


def test_a_table_of_contents_keeps_each_title_with_its_page():
    rows = [("Общие положения", "3"), ("Рабочее время", "12"), ("Время отдыха", "13"), ("Оплата труда", "15")]
    sheet = Sheet()
    for index, (title, number) in enumerate(rows):
        while font().getlength(title) < 1120:
            title += "."
        sheet.write(120, 90 + 70 * index, title).write(1260, 90 + 70 * index, number)
    assert flat(read(scanned(sheet.pixels)).text) == " ".join(" ".join(row) for row in rows)


def test_a_title_block_comes_after_the_text_in_its_frame():
    sheet = Sheet(height=1500).paragraph(200, 90, RUSSIAN, 1200).paragraph(200, 800, SECOND_RUSSIAN, 1200)
    sheet.draw.rectangle((160, 40, 1460, 1364), outline="black", width=2)
    sheet.table(40, 600, [120], [["Инв."], ["Дата"]]).table(160, 1300, [700, 600], [["Правила работы", "Лист 2"]])
    assert flat(read(sheet.pixels).text) == f"{PROSE} Инв. Дата Правила работы Лист 2"


def test_a_frame_round_the_page_is_not_a_table():
    sheet = prose()
    sheet.draw.rectangle((60, 40, 1450, 860), outline="black", width=3)
    page = read(sheet.pixels)
    assert flat(page.text) == PROSE
    assert not any(block.cell for block in page.blocks)
