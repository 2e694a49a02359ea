from contextlib import closing

import numpy as np
import pypdfium2 as pdfium
import pytest
from PIL import Image

import recognition
from recognition.export import searchable_pdf
from recognition.intake.pdf.geometry import box_of, to_frame
from tests.intake import office_files as office
from tests.intake.drawing import POINTS, TEXT, bilevel, page, paste, pdf, saved, tiff, write
from tests.intake.test_read_images import exif, stored_with
from tests.intake.test_read_office import cell
from tests.intake.test_read_pdf import SCANS


def layer_texts(data):
    with closing(pdfium.PdfDocument(data)) as document:
        return [" ".join(sheet.get_textpage().get_text_range().split()) for sheet in document]


def found_at(data, text, size):
    """The box that a viewer highlights for a search, in the frame of the reading."""
    with closing(pdfium.PdfDocument(data)) as document:
        layer = (sheet := document[0]).get_textpage()
        start, count = layer.search(text).get_next()
        boxes = (box_of(layer.get_charbox(index), to_frame(sheet, size), size) for index in range(start, start + count))
        return recognition.Box.around(boxes)


def turned(degrees):
    return saved(page().rotate(degrees, Image.Resampling.BICUBIC, expand=True, fillcolor=255), "JPEG")


FILES = {
    **{f"turned by {degrees}": lambda degrees=degrees: turned(degrees) for degrees in (0, 90, 180, 270, 6, -6, 95)},
    "exif": lambda: saved(stored_with(6), "JPEG", exif=exif(6)),
    "fax": lambda: tiff([bilevel(page())], compression="group4"),
    **{kind: SCANS[kind] for kind in ("rotate key", "layered", "owner password", "hidden look-alikes")},
    "text under the image": SCANS["wrong text under the image"],
}


@pytest.mark.parametrize("kind", FILES)
def test_the_text_lies_on_its_image(kind):
    data = FILES[kind]()
    document = recognition.read(data)
    [read], result = document.pages, searchable_pdf(data, document)
    words = list(read.words)
    assert sorted(layer_texts(result)[0].split()) == sorted(word.text for word in words)
    for word in (words[0], max(words[-5:], key=lambda word: len(word.text))):
        assert found_at(result, word.text, (read.width, read.height)) == pytest.approx(word.box, abs=11)
    before, after = (np.asarray(recognition.page_image(one, 1).resize((150, 150)), int) for one in (data, result))
    assert np.abs(before - after).mean() < 1
    assert len(result) < 1.5 * len(data) + 12_000  # the font


def test_text_of_an_upright_scan_copies_in_order():
    document = recognition.read(data := pdf(write, paste))
    assert layer_texts(searchable_pdf(data, document)) == [TEXT, " ".join(document.pages[1].text.split())]


def test_a_digital_pdf_is_returned_as_it_is():
    data = pdf(write)
    assert searchable_pdf(data, recognition.read(data)) == data


def test_a_pasted_scan_gains_text_and_the_rest_is_not_doubled():
    data = pdf(lambda c: (write(c, ["Начало"], top=800), paste(c, box=(30, 500, *POINTS))), points=(595, 842))
    document = recognition.read(data)
    assert layer_texts(searchable_pdf(data, document))[0].split() == document.text.split()


def test_a_damaged_page_keeps_its_place():
    data = tiff([page()] * 2)[:-200_000]
    assert [bool(text) for text in layer_texts(searchable_pdf(data, recognition.read(data)))] == [True, False]


def test_the_widest_table_and_the_longest_word_are_typeset():
    row = cell(office.paragraph("я" * 300)) + cell(office.paragraph("да")) * 62
    data = office.docx(f"<w:tbl><w:tr>{row}</w:tr></w:tbl>" + office.paragraph("я" * 9000))
    assert "".join(layer_texts(searchable_pdf(data, recognition.read(data)))).count("я") == 9300


def test_an_office_file_is_typeset():
    row = cell(office.paragraph("&lt;b&gt;Срок")) + cell(office.paragraph("дело " * 2000))
    data = office.docx(office.paragraph(TEXT) + f"<w:tbl><w:tr>{row}</w:tr></w:tbl>" + office.paragraph("Конец"))
    texts = layer_texts(searchable_pdf(data, recognition.read(data)))
    assert len(texts) > 1
    assert " ".join(texts).split() == f"{TEXT} <b>Срок {'дело ' * 2000} Конец".split()
