import io

import numpy as np
import pytest
from PIL import Image, ImageOps

import recognition
from recognition.intake import identify, page_pixels
from tests.intake.drawing import (
    assert_first_word_in_place,
    assert_reads_like_clean,
    bilevel,
    page,
    saved,
    tiff,
)


def exif(orientation):
    tags = Image.Exif()
    tags[274] = orientation
    return tags


def ink_on_nothing(mode):
    """Black everywhere: only transparency shows the letters."""
    image = Image.new(mode, page().size, 0)
    image.putalpha(ImageOps.invert(page()))
    return image


def transparent_palette():
    image = bilevel(page()).convert("L").point(lambda value: value // 255).convert("P")
    image.putpalette([0] * 6)
    return saved(image, "PNG", transparency=1)


def deep(white):
    return Image.fromarray((np.asarray(page()) / 255 * (white * 0.9) + white * 0.1).astype(np.uint16))


def heic(image, **options):
    encoder = pytest.importorskip("pillow_heif", reason="writing HEIC needs pillow-heif")
    encoder.from_bytes("L", image.size, image.tobytes()).save(
        out := io.BytesIO(), enc_params={"preset": "ultrafast"}, **options
    )
    return out.getvalue()


KINDS = {
    "jpeg grey": lambda: saved(page(), "JPEG"),
    "jpeg progressive": lambda: saved(page().convert("RGB"), "JPEG", progressive=True),
    "jpeg cmyk": lambda: saved(page().convert("CMYK"), "JPEG"),
    "jpeg with orientation 0": lambda: saved(page(), "JPEG", exif=exif(0)),
    "jpeg with orientation 99": lambda: saved(page(), "JPEG", exif=exif(99)),
    "jpeg with broken exif": lambda: saved(page(), "JPEG", exif=b"Exif\0\0II*\0\xff\xff\0\0junk"),
    "jpeg with a wrong orientation": lambda: saved(page(), "JPEG", exif=exif(6)),
    "jpeg with a video after it": lambda: saved(page(), "JPEG") + b"ftypmp42\xff\xda" * 50,
    "jpeg with no end marker": lambda: saved(page(), "JPEG")[:-2],
    "jpeg with a second view": lambda: saved(page(), "MPO", save_all=True, append_images=[page(20)]),
    "png 16-bit": lambda: saved(deep(65535), "PNG"),
    "png rgba": lambda: saved(ink_on_nothing("RGB"), "PNG"),
    "png grey with alpha": lambda: saved(ink_on_nothing("L"), "PNG"),
    "png palette": lambda: saved(ImageOps.colorize(page(), "#202030", "ivory").quantize(16), "PNG"),
    "png transparent palette": transparent_palette,
    "tiff 12 bits in 16": lambda: saved(deep(4095), "TIFF"),
    "tiff cmyk": lambda: saved(page().convert("CMYK"), "TIFF", compression="tiff_lzw"),
    "tiff jpeg": lambda: saved(page().convert("RGB"), "TIFF", compression="jpeg"),
    "tiff with a thumbnail": lambda: tiff([page(), page(20)], tiffinfo={254: 1}),
    "bmp": lambda: saved(page().convert("RGB"), "BMP"),
    "gif": lambda: saved(page(), "GIF"),
    "webp": lambda: saved(page(), "WEBP"),
    "avif": lambda: saved(page(), "AVIF", speed=10),
    "jpeg2000": lambda: saved(page(), "JPEG2000"),
    "heic": lambda: heic(page()),
}


@pytest.mark.parametrize("kind", KINDS)
def test_reads_like_the_clean_page(kind):
    data = KINDS[kind]()
    assert identify(data).name == kind.split()[0]
    [read] = recognition.read(data).pages
    assert_reads_like_clean(read.text)
    assert_first_word_in_place(read, recognition.page_image(data, 1))


def stored_with(orientation):
    """The page as a camera would store it."""
    image = page()
    image.info["exif"] = exif({6: 8, 8: 6}.get(orientation, orientation)).tobytes()
    image = ImageOps.exif_transpose(image)
    image.info["exif"] = exif(orientation).tobytes()
    return image


@pytest.mark.parametrize("format", ["JPEG", "PNG", "TIFF", "WEBP", "HEIC"])
@pytest.mark.parametrize("orientation", range(2, 9))
def test_exif_orientation_is_applied_once(format, orientation):
    stored = stored_with(orientation)
    data = (
        heic(stored, exif=exif(orientation).tobytes())
        if format == "HEIC"
        else saved(stored, format, exif=exif(orientation))
    )
    pixels = np.asarray(Image.fromarray(page_pixels(data, 1)).convert("L"), int)
    assert np.abs(pixels - np.asarray(page())).mean() < 2


def test_a_turned_photo_has_boxes_on_the_upright_image():
    data = saved(stored_with(6), "JPEG", exif=exif(6))
    [read] = recognition.read(data).pages
    assert read.rotation == 0
    assert_reads_like_clean(read.text)
    assert_first_word_in_place(read, recognition.page_image(data, 1))


@pytest.mark.parametrize("compression", ["group3", "group4"])
def test_fax_tiff_keeps_its_blank_pages(compression):
    blank = Image.new("1", page().size, 1)
    pages = recognition.read(tiff([blank, bilevel(page()), blank], compression=compression)).pages
    assert [(one.number, bool(one.text), one.problem) for one in pages] == [
        (1, False, None),
        (2, True, None),
        (3, False, None),
    ]
    assert_reads_like_clean(pages[1].text)


def test_fax_pixels_are_made_square():
    sheet = page(204)
    fax = bilevel(sheet.resize((sheet.width, round(sheet.height * 98 / 204)), Image.Resampling.BOX))
    data = saved(fax, "TIFF", compression="group3", dpi=(204, 98))
    [read] = recognition.read(data).pages
    assert (read.width, read.height) == pytest.approx(sheet.size, abs=2)
    assert_reads_like_clean(read.text, points=5)


@pytest.mark.parametrize("format", ["JPEG", "PNG"])
def test_a_large_image_is_read_reduced_with_boxes_in_its_own_pixels(format):
    data = saved(sheet := page(300, points=(595, 842)), format)
    assert page_pixels(data, 1).shape == (1754, 1240)
    [read] = recognition.read(data).pages
    assert_reads_like_clean(read.text)
    assert_first_word_in_place(read, sheet)
    assert recognition.page_image(data, 1, longest_side=500).size == pytest.approx((353.5, 500), abs=0.5)


def test_a_large_sheet_is_not_reduced_below_its_resolution():
    poster = Image.new("L", (4960, 7016), 255)
    assert page_pixels(saved(poster, "JPEG", dpi=(300, 300)), 1).shape == (3508, 2480)


def test_colour_is_kept_and_grey_stays_grey():
    assert page_pixels(saved(Image.new("RGB", (20, 10), "blue"), "JPEG"), 1)[0, 0, 2] > 250
    assert page_pixels(saved(Image.new("L", (20, 10)), "GIF"), 1).shape == (10, 20)
