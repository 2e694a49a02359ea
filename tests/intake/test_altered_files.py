"""Cut and altered files end in text or in a clear refusal, whatever the reader."""

import os
import random

import pytest

import recognition
from tests.intake import office_files as office
from tests.intake.drawing import LINES, bilevel, jbig2, page, paste, pdf, raw_pdf, saved, tiff, write
from tests.intake.test_read_images import heic
from tests.intake.test_read_office import NUMBERING, PLAIN, cell, item, rtf

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning:PIL")

ROUNDS = int(os.environ.get("ALTERED_FILES", 25))
CODES = {cause.code for cause in recognition.UnreadableFile.__subclasses__()}
SLIP = page(110, [LINES[0][:19]], (180, 60))
FORMATS = ("JPEG", "PNG", "BMP", "GIF", "WEBP", "AVIF", "JPEG2000")
DOCX = office.docx_parts(f"<w:tbl><w:tr>{cell(item('Пункт', 1, 2))}</w:tr></w:tbl>", numbering=NUMBERING)
ODT = office.odt_parts(
    "<text:list><text:list-item><text:h text:outline-level='2'>А</text:h></text:list-item></text:list>"
)
SAMPLES = {
    **{name: lambda name=name: saved(SLIP, name) for name in FORMATS},
    **{name: lambda name=name: PLAIN[name] for name in ("docx", "odt", "txt")},
    "HEIC": lambda: heic(SLIP),
    "TIFF": lambda: tiff([bilevel(SLIP)] * 2, compression="group4", dpi=(204, 98)),
    "rtf": lambda: rtf(r"{\header А}\u1055?\intbl Б\cell\row{\pict\bin2 ab}{\f1\'b7}\par"),
    "doc": lambda: office.doc([("\x08А\r", office.list_item(1)), ("\x07", office.ROW_END)], text_box="Б\r"),
    "digital pdf": lambda: pdf(
        lambda c: (write(c, ["Order 5"], font="Helvetica"), c.grid([9, 50, 99], [9, 170])), pageCompression=0
    ),
    "scanned pdf": lambda: pdf(lambda canvas: paste(canvas, SLIP), pageCompression=0),
    "jbig2 pdf": lambda: raw_pdf(
        "396 0 0 180 0 0 cm /I0 Do", (SLIP.size, "/ImageMask true/Filter/JBIG2Decode", jbig2(SLIP))
    ),
}


def altered(data, chance):
    data, at = bytearray(data), chance.randrange(len(data))
    match chance.randrange(5):
        case 0:
            del data[at:]
        case 1:
            del data[at : at + chance.randint(1, 40)]
        case 2:
            data[at : at + 4] = chance.choice([b"\xff\xff\xff\x7f", b"\0\0\0\0", b"9999", b"-1  "])
        case 3:  # headers decide the most
            data[at % 200] = chance.randrange(256)
        case _:
            for at in chance.choices([at for at, byte in enumerate(data) if byte not in (0, 255)], k=5):
                data[at] = chance.randrange(256)
    return bytes(data)


def check(data):
    try:
        text = recognition.read(data).text
        recognition.page_image(data, 1, longest_side=100)
    except recognition.UnreadableFile as refusal:
        assert refusal.code in CODES
        assert str(refusal).endswith(".")
    else:
        assert text.strip()
        assert b"\0" not in text.encode()


@pytest.mark.parametrize("name", SAMPLES)
def test_altered_bytes(name):
    data, chance = SAMPLES[name](), random.Random(name)
    assert recognition.read(data).text
    for _ in range(ROUNDS):
        check(altered(data, chance))


@pytest.mark.parametrize("parts", [DOCX, ODT], ids=["docx", "odt"])
def test_altered_parts_inside_a_sound_archive(parts):
    chance = random.Random(1)
    for _ in range(4 * ROUNDS):
        name = chance.choice([name for name in parts if len(parts[name]) > 200])
        check(office.zipped(parts | {name: altered(parts[name].encode(), chance)}))
