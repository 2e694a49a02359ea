import json
from xml.etree import ElementTree

from recognition import Block, Box, Document, Line, Page, Word
from recognition.export import to_hocr, to_json
from recognition.result import Cell

HEADING = Block((Line((Word("<b>&", Box(1, 2, 30, 12), 0.5, ("6",)), Word("Срок", Box(35, 2, 60, 14)))),))
CELLS = (Block((), Cell(0, 0, 0)), Block((Line((Word("5", Box(40, 20, 50, 30)),)),), Cell(0, 0, 1)))
DOCUMENT = Document((Page(1, (HEADING, *CELLS), 100, 50), Page(2, problem="damaged")))


def test_json_has_boxes_confidences_and_cells():
    data = json.loads(to_json(DOCUMENT))
    first, second = data["pages"]
    assert data["text"] == "<b>& Срок\n\n\t5"
    assert first["blocks"][0]["box"] == [1, 2, 60, 14]
    assert first["blocks"][0]["lines"][0]["words"][0] == {
        "text": "<b>&",
        "box": [1, 2, 30, 12],
        "confidence": 0.5,
        "alternatives": ["6"],
        "uncorrected": None,
        "continues": False,
    }
    assert [block["cell"] for block in first["blocks"]][::2] == [None, {"table": 0, "row": 0, "column": 1}]
    assert (second["problem"], second["doubtful"]) == ("damaged", True)


def test_hocr_is_well_formed_and_keeps_text_as_text():
    root = ElementTree.fromstring(to_hocr(DOCUMENT, "</title>.pdf"))
    assert [(word.text, word.get("title")) for word in root.iterfind(".//*[@class='ocrx_word']")] == [
        ("<b>&", "bbox 1 2 30 12; x_wconf 50"),
        ("Срок", "bbox 35 2 60 14; x_wconf 100"),
        ("5", "bbox 40 20 50 30; x_wconf 100"),
    ]
    assert root.find(".//*[@class='ocr_page']").get("title") == "bbox 0 0 100 50; ppageno 0"
    assert len(root.findall(".//{*}tr/{*}td")) == 2
