import cv2
import numpy as np
import pytest
from PIL import ImageChops

from tests.engine.drawing import PROSE, RUSSIAN, Sheet, error_rate, flat, prose, read, scanned

BLUE = (70, 80, 200)


def test_a_blue_seal_over_text_is_lifted_off():
    seal = Sheet().paragraph(560, 160, "ОБЩЕСТВО ДЛЯ СПРАВОК ПЕЧАТЬ", 230, 38, style="Bold", fill=BLUE)
    for radius in (175, 140):
        seal.draw.ellipse((680 - radius, 260 - radius, 680 + radius, 260 + radius), outline=BLUE, width=6)
    stamped = np.array(ImageChops.multiply(prose().image, seal.image))
    assert error_rate(read(stamped), PROSE) < 0.003 < error_rate(read(stamped, remove_stamps=False), PROSE)


def test_blue_print_is_kept():
    sheet = Sheet().paragraph(120, 60, "Акционерное общество «Северный завод» Отдел кадров", 500, fill=BLUE)
    text = read(sheet.paragraph(120, 350, RUSSIAN).pixels).text
    assert flat(text) == f"Акционерное общество «Северный завод» Отдел кадров {RUSSIAN}"


def test_a_framed_registration_stamp_is_left_out_but_the_printed_word_is_not():
    sheet = Sheet().paragraph(120, 420, RUSSIAN).write(950, 110, "ЗАРЕГИСТРИРОВАНО").write(950, 180, "Входящий номер")
    assert "ЗАРЕГИСТРИРОВАНО" in read(sheet.pixels).text
    sheet.draw.rectangle((910, 70, 1390, 270), outline="black", width=3)
    assert flat(read(sheet.pixels).text) == RUSSIAN


def test_an_emblem_a_signature_and_dust_give_no_text():
    random = np.random.default_rng(1)
    pixels = Sheet(height=1100).paragraph(120, 380, RUSSIAN).pixels
    pixels[60:280, 640:860] = (cv2.GaussianBlur(random.normal(size=(220, 220)), (0, 0), 3) > 0)[..., None] * 255
    turn = np.linspace(0, 30, 400)
    signature = np.column_stack([700 + 11 * turn + 25 * np.cos(turn), 900 + (60 - turn) * np.sin(1.3 * turn)])
    cv2.polylines(pixels, [signature.astype(np.int32)], False, (0, 0, 0), 2, cv2.LINE_AA)
    for x, y in random.integers((0, 800), (1500, 1100), (40, 2)).tolist():
        cv2.circle(pixels, (x, y), 2, (60, 60, 60), -1)
    assert flat(read(pixels).text) == RUSSIAN


def test_a_dark_patch_a_crease_and_show_through():
    front = prose().pixels.astype(float)
    page = front * (1 - 0.15 * (1 - cv2.GaussianBlur(np.roll(front[:, ::-1], 70, 0), (0, 0), 2) / 255))
    page[200:600, 300:800] *= 0.55
    page[:, 1000:1003] *= 0.6
    assert error_rate(read(scanned(page.astype(np.uint8))), PROSE) < 0.005


@pytest.mark.parametrize("scale", [0.5, 0.38])
def test_low_resolution(scale):
    assert error_rate(read(scanned(prose().pixels, scale)), PROSE) < 0.005


@pytest.mark.parametrize("style", ["Italic", "Bold"])
def test_type_styles(style):
    assert error_rate(read(scanned(Sheet(1700).paragraph(120, 90, RUSSIAN, style=style).pixels)), RUSSIAN) < 0.005


def test_capitals_and_small_print_beside_ordinary_text():
    heading, note = "ПОЛОЖЕНИЕ О КОМИССИИ ПО ЭТИКЕ", "Исполнитель: специалист отдела кадров, телефон 214-07-35"
    sheet = Sheet().write(380, 40, heading).paragraph(120, 150, RUSSIAN).write(120, 780, note, 20)
    assert flat(read(scanned(sheet.pixels)).text) == f"{heading} {RUSSIAN} {note}"


def test_white_print_on_a_dark_band():
    sheet = Sheet().paragraph(120, 200, RUSSIAN)
    sheet.draw.rectangle((100, 70, 1400, 150), (50, 50, 50))
    assert flat(read(sheet.write(120, 85, "Общие положения", fill="white").pixels).text) == f"Общие положения {RUSSIAN}"


def test_blurred_words_are_not_taken_for_rules():
    assert error_rate(read(scanned(prose().pixels, blur=2.9)), PROSE) < 0.01


def test_binarisation_by_canny_edges():
    assert error_rate(read(scanned(prose().pixels), binarisation="canny"), PROSE) < 0.005


@pytest.mark.parametrize(("scale", "blur", "problem"), [(0.16, 1, "low_resolution"), (1, 6, "blurred")])
def test_a_page_too_poor_to_read_says_why(scale, blur, problem):
    page = read(scanned(prose().pixels, scale, blur))
    assert page.problem == problem
    assert page.doubtful


@pytest.mark.parametrize("shape", [(1, 1), (9, 9), (12, 3000), (3000, 12), (700, 500), (700, 500, 3)])
@pytest.mark.parametrize("fill", ["white", "black", "noise"])
def test_an_image_without_text_gives_no_words(shape, fill):
    noise = np.random.default_rng(0).integers(0, 256, shape, np.uint8)
    pixels = {"white": np.full_like(noise, 255), "black": np.zeros_like(noise), "noise": noise}[fill]
    assert not list(read(pixels).words)
