import shutil
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from PIL import Image
from reportlab.lib.pdfencrypt import StandardEncryption
from reportlab.platypus import Table

import recognition
from recognition.intake import page_pixels
from recognition.intake.opening import open_source
from recognition.intake.pdf.text_layer import is_garbage
from tests.intake.drawing import (
    LINES,
    POINTS,
    TEXT,
    assert_first_word_in_place,
    assert_reads_like_clean,
    group4,
    jbig2,
    page,
    paste,
    pdf,
    raw_pdf,
    saved,
    with_rotate_key,
    write,
)

FILL = "q {} 0 0 {} 0 0 cm ".format(*POINTS)
GREY = "/ColorSpace/DeviceGray/BitsPerComponent "
JPEG = GREY + "8/Filter/DCTDecode"
A4 = (595, 842)
MOJIBAKE = [line.encode("cp1251").decode("latin-1") for line in LINES]
LOOK_ALIKES = ["HacToHrqee IIOJIOXeHHe onpeAeJIHeT nopHAOK xpaHeHHH", "AOKyMeHTOB B apxHBe opraHH3aqHH pa6oTHHK"] * 2
needs_poppler = pytest.mark.skipif(not shutil.which("pdftoppm"), reason="Poppler is not installed")


def scan(entries, data):
    return raw_pdf(FILL + "/I0 Do Q", (page().size, entries, data))


def layered():
    paper = Image.new("RGB", page(75).size, "ivory")
    return raw_pdf(
        FILL + "/I0 Do /I1 Do Q",
        (paper.size, "/Filter/JPXDecode", saved(paper, "JPEG2000")),
        (page(300).size, "/ImageMask true/Filter/JBIG2Decode", jbig2(page(300))),
    )


def strips():
    image = page()
    halves = [image.crop((0, top, image.width, top + 250)) for top in (0, 250)]
    content = "q 396 0 0 90 0 90 cm /I0 Do Q q 396 0 0 90 0 0 cm /I1 Do Q"
    return raw_pdf(content, *((half.size, JPEG, saved(half, "JPEG")) for half in halves))


def sideways(canvas):
    paste(canvas, page().rotate(90, expand=True), (0, 0, *POINTS[::-1]))


def signed():
    """A signature is added as an update after the file's end."""
    data = pdf(paste)
    update = b"99 0 obj\n<</Type/Sig/Filter/Adobe.PPKLite/ByteRange[0 1 2 3]/Contents<3082>>>\nendobj\n"
    return data + update + data[data.rindex(b"startxref") :] + bytes(3000)


SCANS = {
    "jpeg": lambda: pdf(paste),
    "ccitt": lambda: scan(GREY + "1/Filter/CCITTFaxDecode/DecodeParms<</K -1/Columns 1100>>", group4(page())),
    "jbig2": lambda: scan(GREY + "1/Filter/JBIG2Decode", jbig2(page())),
    "jpeg 2000": lambda: scan("/Filter/JPXDecode", saved(page(), "JPEG2000")),
    "layered": layered,
    "strips": strips,
    "rotate key": lambda: with_rotate_key(pdf(sideways, points=POINTS[::-1]), 90),
    "poster-sized box": lambda: pdf(lambda c: paste(c, box=(0, 0, 14080, 6400)), points=(14080, 6400)),
    "owner password": lambda: pdf(paste, encrypt=StandardEncryption("", "owner", canCopy=0, strength=128)),
    "signed": signed,
    "bytes before the header": lambda: b"Content-Type: application/pdf\r\n\r\n" + pdf(paste),
    "hidden look-alikes": lambda: pdf(lambda c: (paste(c), write(c, LOOK_ALIKES, mode=3))),
    "wrong text under the image": lambda: pdf(lambda c: (write(c, ["Совсем другой текст страницы"] * 5), paste(c))),
    "hidden mojibake": lambda: pdf(lambda c: (paste(c), write(c, MOJIBAKE, mode=3, font="Helvetica"))),
}


@pytest.mark.parametrize("kind", SCANS)
def test_a_scan_reads_like_the_clean_page(kind):
    data = SCANS[kind]()
    [read] = recognition.read(data).pages
    assert (read.source, read.rotation) == ("ocr", 0)
    assert_reads_like_clean(read.text)
    assert_first_word_in_place(read, recognition.page_image(data, 1))


def test_reading_leaves_a_signed_file_as_it_was(tmp_path):
    (path := tmp_path / "Приказ № 5 «О сроках».docx").write_bytes(signed())
    assert_reads_like_clean(recognition.read(path).text)
    assert path.read_bytes() == signed()


def test_a_footer_over_a_scan_is_not_taken_for_its_text():
    text = recognition.read(pdf(lambda c: (paste(c), write(c, ["Документ подписан"], top=15)))).text
    assert_reads_like_clean(text[: len(TEXT)])


@pytest.mark.parametrize("encoding", ["latin-1", "look-alikes"])
def test_a_digital_page_whose_layer_lies_is_read_as_an_image(encoding):
    def paint(canvas):
        # The glyphs are right, and the map from them to Unicode is spoiled below.
        write(canvas)

    data = pdf(paint, pageCompression=0)
    for letter in set(TEXT) - set(" ."):
        wrong = letter.encode("cp1251")[0] if encoding == "latin-1" else ord("aHoT6eJpK"[ord(letter) % 9])
        data = data.replace(b"<%04X>" % ord(letter), b"<%04X>" % wrong)
    [read] = recognition.read(data).pages
    assert read.source == "ocr"
    assert_reads_like_clean(read.text)


@pytest.mark.parametrize(
    "text",
    [
        TEXT,
        "The iPhone and McDonald's PDFs are listed in Annex III of the e-mail policy",
        "Société Générale für Bücher",
    ],
)
def test_ordinary_text_is_not_garbage(text):
    assert not is_garbage(text)


def test_a_mixed_file_is_judged_page_by_page():
    pages = recognition.read(pdf(write, paste, lambda canvas: None)).pages
    assert [(one.source, one.problem) for one in pages] == [("text", None), ("ocr", None), ("text", None)]
    assert (pages[0].text, pages[2].text) == (TEXT, "")
    assert_reads_like_clean(pages[1].text)


@pytest.mark.parametrize("degrees", [0, 90, 180, 270])
def test_digital_words_have_boxes_on_the_page_image(degrees):
    data = with_rotate_key(pdf(write), degrees)
    [read] = recognition.read(data).pages
    assert (read.text, read.rotation) == (TEXT, -degrees % 360)
    assert [line.text for line in read.blocks[0].lines] == list(LINES)
    assert_first_word_in_place(read, recognition.page_image(data, 1))


@pytest.mark.parametrize("degrees", [0, 90])
def test_digital_text_written_sideways(degrees):
    def paint(canvas):
        canvas.transform(0, 1, -1, 0, POINTS[1], 0)
        write(canvas)

    [read] = recognition.read(with_rotate_key(pdf(paint, points=POINTS[::-1]), degrees)).pages
    assert (read.text, read.rotation) == (TEXT, 90 - degrees)


def test_digital_text_over_a_background_picture_is_trusted():
    [read] = recognition.read(pdf(lambda c: (paste(c, Image.new("L", (99, 45), 240)), write(c)))).pages
    assert (read.source, read.text) == ("text", TEXT)


def test_paragraphs_and_hyphens_of_a_digital_page():
    lines = ["Приказ", "1. Утвердить положение о порядке хране-", "ния документов и состав всего научно-"]
    lines += ["технического совета.", "2. Контроль оставляю за собой."]
    assert recognition.read(pdf(lambda canvas: write(canvas, lines))).text.split("\n\n") == [
        "Приказ",
        "1. Утвердить положение о порядке хранения документов и состав всего научно-технического совета.",
        "2. Контроль оставляю за собой.",
    ]


def test_a_ruled_table_of_a_digital_page_comes_cell_by_cell():
    def paint(canvas):
        write(canvas, ["Сроки"], top=160)
        rows = [["Итого", "", "Срок"], ["1", "Личные\nдела", "75 лет"], ["2", "", "5 лет"]]
        look = [("GRID", (0, 0), (-1, -1), 0.5, "black"), ("FONT", (0, 0), (-1, -1), "drawn"), ("SPAN", (0, 0), (1, 0))]
        table = Table(rows, style=look)
        table.wrapOn(canvas, *POINTS)
        table.drawOn(canvas, 30, 40)

    assert recognition.read(pdf(paint)).text == "Сроки\n\nИтого\t\tСрок\n1\tЛичные дела\t75 лет\n2\t\t5 лет"


def test_a_scan_pasted_into_a_digital_page_is_read_in_its_place():
    data = pdf(
        lambda c: (write(c, ["Начало"], top=800), write(c, ["Конец"], top=300), paste(c, box=(30, 500, *POINTS))),
        points=A4,
    )
    [read] = recognition.read(data).pages
    first, *pasted, last = read.blocks
    assert (first.text, last.text) == ("Начало", "Конец")
    assert_reads_like_clean(" ".join(block.text for block in pasted))
    assert first.box.bottom < pasted[0].box.top < last.box.top


@pytest.mark.parametrize(
    "matrix", ["595 0 0 842 20 30", "-595 0 0 842 615 30", "0 595 -842 0 862 30", "0 595 842 0 20 30"]
)
@pytest.mark.parametrize("degrees", [0, 90])
def test_a_fine_jpeg_is_decoded_reduced_as_the_page_shows_it(matrix, degrees):
    image = Image.new("L", (2480, 3508), 255)
    image.paste(0, (100, 200, 900, 500))
    data = raw_pdf(f"q {matrix} cm /I0 Do Q", (image.size, JPEG, saved(image, "JPEG")), points=(880, 880))
    data = with_rotate_key(data, degrees)
    with open_source(data) as source:
        scan = source.load(1).scan
    assert sorted(scan.pixels.shape) == [1240, 1754]
    shown = recognition.page_image(data, 1).crop(scan.area).resize((50, 50))
    assert np.abs(np.asarray(Image.fromarray(scan.pixels).resize((50, 50)), int) - shown).max() < 20


def test_what_a_page_crops_away_stays_out_of_sight():
    image = Image.new("L", (2480, 3508), 255)
    image.paste(0, (0, 0, 2480, 500))
    content = "q 0 0 595 600 re W n 595 0 0 842 0 0 cm /I0 Do Q"
    assert page_pixels(raw_pdf(content, (image.size, JPEG, saved(image, "JPEG")), points=A4), 1).min() > 250


@pytest.mark.parametrize(("dpi", "longer_side"), [(100, 1169), (600, 2600)])
def test_a_scan_is_rendered_at_its_own_resolution_up_to_a_cap(dpi, longer_side):
    image = page(dpi, points=A4)
    data = raw_pdf("595 0 0 842 0 0 cm /I0 Do", (image.size, GREY + "1/Filter/JBIG2Decode", jbig2(image)), points=A4)
    assert page_pixels(data, 1).shape[0] == pytest.approx(longer_side, abs=1)


def test_threads_may_read_at_once():
    data = pdf(*[write] * 20)

    def work(number):
        recognition.page_image(data, number, longest_side=200)
        return recognition.read(data).text

    with ThreadPoolExecutor(6) as pool:
        assert set(pool.map(work, range(1, 13))) == {"\n\n".join([TEXT] * 20)}


@needs_poppler
def test_poppler_renders_by_setting():
    data = SCANS["rotate key"]()
    [read] = recognition.read(data, recognition.Settings(pdf_renderer="poppler")).pages
    assert_reads_like_clean(read.text)
    assert_first_word_in_place(read, recognition.page_image(data, 1))


@needs_poppler
def test_poppler_reads_what_pdfium_refuses(monkeypatch):
    data = b"\n" * 2000 + SCANS["jbig2"]()
    assert_reads_like_clean(recognition.read(data).text)
    monkeypatch.setenv("PATH", "")
    with pytest.raises(recognition.DamagedFile):
        recognition.read(data)
