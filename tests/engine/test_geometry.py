import cv2
import numpy as np
import pytest

from recognition.classification.network import Network
from recognition.pipeline import prepare
from recognition.settings import Settings
from tests.engine.drawing import PROSE, Sheet, error_rate, font, prose, read, scanned, turned


def test_a_straight_page_stays_straight():
    page = read(scanned(prose().pixels))
    assert (page.rotation, page.skew) == (0, 0)
    assert error_rate(page, PROSE) == 0
    assert not page.doubtful


@pytest.mark.parametrize("degrees", [90, 180, 270])
def test_a_turned_page_is_set_upright(degrees):
    page = read(turned(prose().pixels, degrees))
    assert page.rotation == degrees
    assert error_rate(page, PROSE) < 0.003


@pytest.mark.parametrize("degrees", [-15, -2, 7, 15, 97])
def test_a_skewed_page_is_levelled(degrees):
    page = read(turned(prose().pixels, degrees))
    assert page.rotation + page.skew == pytest.approx(degrees, abs=0.3)
    assert error_rate(page, PROSE) < 0.003


def test_a_rotation_that_is_given_is_obeyed():
    upside_down = turned(prose().pixels, 180)
    assert error_rate(read(upside_down, rotation=180), PROSE) < 0.003
    assert error_rate(read(upside_down, rotation=0), PROSE) > 0.8


@pytest.mark.parametrize(("degrees", "scale"), [(0, 1), (90, 1), (180, 2), (6, 0.5)])
def test_boxes_are_in_the_pixels_of_the_original(degrees, scale):
    sheet = prose().write(500, 800, "Согласовано")
    mark = Sheet()
    mark.draw.rectangle(sheet.draw.textbbox((500, 800), "Согласовано", font()), "black")
    image, mask = (cv2.resize(turned(s.pixels, degrees), None, fx=scale, fy=scale) for s in (sheet, mark))
    x, y, width, height = cv2.boundingRect((mask[..., 0] < 128).astype(np.uint8))
    word = next(word for word in read(image).words if word.text == "Согласовано")
    assert word.box == pytest.approx((x, y, x + width, y + height), abs=9 * scale)


def test_dust_on_a_blank_page_is_not_enlarged_as_if_it_were_small_print():
    page = np.full((2340, 1650), 250, np.uint8)
    for x, y in np.random.default_rng(0).integers(0, 1600, (60, 2)).tolist():
        cv2.circle(page, (x, y), 2, 90, cv2.FILLED)
    assert prepare(page, Settings(), Network()).frame.scale == 1


def test_a_photo_with_perspective_and_a_shadow():
    corners = np.float32([[0, 0], [1500, 0], [1500, 900], [0, 900]])
    seen = np.float32([[260, 120], [1480, 190], [1640, 1010], [90, 930]])
    matrix = cv2.getPerspectiveTransform(corners, seen)
    photo = cv2.warpPerspective(prose().pixels, matrix, (1750, 1150), borderValue=(70, 50, 35))
    shadow = np.interp(np.arange(1750), [700, 900], [1, 0.6])[None, :, None]
    assert error_rate(read(scanned((photo * shadow).astype(np.uint8))), PROSE) < 0.005


def test_lines_that_curve_as_in_an_open_book():
    x, y = np.meshgrid(np.arange(1500, dtype=np.float32), np.arange(900, dtype=np.float32))
    bent = cv2.remap(prose().pixels, x, y - 55 * (1 - x / 1500) ** 3, cv2.INTER_LINEAR, borderValue=(255,) * 3)
    assert error_rate(read(bent), PROSE) < 0.005
