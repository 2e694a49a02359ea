import pytest

import recognition
from recognition.intake import identify
from tests.intake import office_files as office
from tests.intake.drawing import TEXT, assert_reads_like_clean, page, saved
from tests.intake.office_files import doc, docx, escaped, odt, paragraph

FONTS = r"{\fonttbl{\f0\fcharset204 Times;}{\f1\fcharset2 Symbol;}}"


def paragraphs(data):
    return recognition.read(data).text.split("\n\n")


def cell(content, properties=""):
    return f"<w:tc><w:tcPr>{properties}</w:tcPr>{content}</w:tc>"


def item(text, depth, list_id=1):
    return paragraph(text, f'<w:numPr><w:ilvl w:val="{depth}"/><w:numId w:val="{list_id}"/></w:numPr>')


def rtf(body, header=FONTS):
    return (r"{\rtf1\ansi\deff0" + header + body + "}").encode("cp1251")


NUMBERING = (
    '<w:abstractNum w:abstractNumId="0">'
    + "".join(
        f'<w:lvl w:ilvl="{depth}"><w:start w:val="1"/><w:numFmt w:val="{style}"/>'
        f'<w:lvlText w:val="{text}"/>{more}</w:lvl>'
        for depth, (style, text, more) in enumerate(
            [
                ("upperRoman", "%1.", ""),
                ("decimal", "%1.%2.", "<w:isLgl/>"),
                ("russianLower", "%3)", ""),
                ("bullet", "\uf0b7", ""),
            ]
        )
    )
    + '</w:abstractNum><w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>'
    '<w:num w:numId="2"><w:abstractNumId w:val="0"/>'
    '<w:lvlOverride w:ilvl="0"><w:startOverride w:val="9"/></w:lvlOverride></w:num>'
)
PLAIN = {
    "docx": docx(paragraph(TEXT)),
    "odt": odt(f"<text:p>{TEXT}</text:p>"),
    "doc": doc([(TEXT + "\r", b"")]),
    "rtf": rtf(escaped(TEXT)),
    "txt": TEXT.encode(),
}


@pytest.mark.parametrize("name", PLAIN)
def test_an_office_file_is_one_page_of_exact_text_with_no_image(name):
    assert identify(PLAIN[name]).name == name
    [read] = recognition.read(PLAIN[name]).pages
    assert (read.text, read.source, read.width, read.doubtful) == (TEXT, "text", 0, False)
    assert recognition.page_image(PLAIN[name], 1) is None


SCAN = saved(page(), "PNG")
PASTED = {
    "docx": docx(paragraph("До") + '<w:p><w:r><w:drawing><a:blip r:embed="image"/></w:drawing></w:r></w:p>', SCAN),
    "odt": odt(
        '<text:p>До</text:p><text:p><draw:frame><draw:image xlink:href="Pictures/1.png"/></draw:frame></text:p>',
        image=SCAN,
    ),
    "doc": doc([("До\r", b"")], picture=SCAN),
    "rtf": rtf(r"До\par{\*\shppict{\pict{\*\blipuid 00}\pngblip " + SCAN.hex("\n", 64) + r"}}{\nonshppict{\pict 00}}"),
}


@pytest.mark.parametrize("name", PASTED)
def test_a_pasted_scan_is_read(name):
    before, *pasted = paragraphs(PASTED[name])
    assert before == "До"
    assert_reads_like_clean(" ".join(pasted))


@pytest.mark.parametrize(
    ("image", "problem"), [(SCAN[:3000], "illegible"), (b"\1\0\0\0" * 30, None)], ids=["cut", "vector"]
)
def test_a_pasted_scan_that_is_broken_marks_the_page(image, problem):
    [read] = recognition.read(docx(paragraph("До") + '<w:p><a:blip r:embed="image"/></w:p>', image)).pages
    assert (read.text, read.problem) == ("До", problem)


def test_docx_numbers_its_lists():
    styles = '<w:style w:styleId="base"><w:pPr><w:numPr><w:numId w:val="1"/></w:numPr></w:pPr></w:style>'
    styles += '<w:style w:styleId="heading"><w:basedOn w:val="base"/></w:style>'
    body = item("Общее", 0) + item("Пункт", 1) + item("раз", 2) + item("два", 2) + item("точка", 3) + item("Ещё", 1)
    body += (
        item("снова", 2) + paragraph("Права", '<w:pStyle w:val="heading"/>') + item("Иное", 0, 2) + item("Без", 0, 0)
    )
    assert paragraphs(docx(body, numbering=NUMBERING, styles=styles)) == [
        *("I. Общее", "1.1. Пункт", "а) раз", "б) два", "• точка", "1.2. Ещё", "а) снова"),
        *("II. Права", "IX. Иное", "Без"),
    ]


def test_docx_table_keeps_its_columns():
    rows = [
        cell(paragraph("Шапка"), '<w:gridSpan w:val="2"/>') + cell(paragraph("Срок"), '<w:vMerge w:val="restart"/>'),
        cell(item("", 0)) + cell(paragraph("Личные") + paragraph("дела")) + cell("<w:p/>", "<w:vMerge/>"),
    ]
    table = "<w:tbl>" + "".join(f"<w:tr>{row}</w:tr>" for row in rows) + "</w:tbl>"
    [read] = recognition.read(docx(table, numbering=NUMBERING)).pages
    assert read.text == "Шапка\t\tСрок\nI.\tЛичные дела\t"
    assert read.blocks[4].cell == (0, 1, 1)


def test_docx_gives_what_word_shows():
    box = f"<w:txbxContent>{paragraph('Утверждаю')}</w:txbxContent>"
    body = f"""<w:p><w:r><mc:AlternateContent><mc:Choice>{box}</mc:Choice><mc:Fallback>{box}</mc:Fallback>
        </mc:AlternateContent></w:r><w:r><w:t>Срок</w:t><w:tab/></w:r><w:del><w:r><w:delText>три</w:delText></w:r></w:del>
        <w:ins><w:r><w:t>пять</w:t></w:r></w:ins><w:r><w:rPr><w:vanish/></w:rPr><w:t>скрыто</w:t></w:r>
        <w:r><w:instrText>PAGE</w:instrText></w:r></w:p><w:sdt><w:sdtContent>{paragraph("Поле")}</w:sdtContent></w:sdt>
        <w:sectPr><w:headerReference r:id="header"/></w:sectPr>"""
    data = docx(body, header=paragraph("ООО «Заря»"), footer=paragraph("2"), footnotes=paragraph("Сноска"))
    assert paragraphs(data) == ["ООО «Заря»", "Утверждаю", "Срок пять", "Поле", "Сноска"]


def test_odt_lists_tables_frames_and_notes():
    styles = """<text:list-style style:name="L">
        <text:list-level-style-number text:level="1" style:num-format="1" style:num-suffix="."/>
        <text:list-level-style-number text:level="2" style:num-format="1" text:display-levels="2"/></text:list-style>"""
    body = """<text:tracked-changes><text:p>удалено</text:p></text:tracked-changes>
        <text:p><draw:frame><draw:text-box><text:p>Утверждаю</text:p></draw:text-box></draw:frame>При<text:span>каз</text:span><text:s/>№ 5<text:note><text:note-citation>1</text:note-citation><text:note-body><text:p>Сноска</text:p></text:note-body></text:note></text:p>
        <text:list text:style-name="L"><text:list-item><text:p>Общее</text:p>
        <text:list><text:list-item><text:p>Пункт</text:p></text:list-item></text:list></text:list-item></text:list>
        <table:table><table:table-row><table:table-cell table:number-columns-repeated="2"/>
        <table:table-cell><text:p>Срок</text:p></table:table-cell></table:table-row></table:table>
        <text:list text:style-name="L" text:continue-numbering="true">
        <text:list-item><text:p>Права</text:p></text:list-item></text:list>"""  # noqa: E501
    expected = ["Утверждаю", "Приказ № 5", "1. Общее", "1.1 Пункт", "\t\tСрок", "2. Права", "Сноска"]
    assert paragraphs(odt(body, styles)) == expected


def test_doc_lists_tables_fields_and_text_boxes():
    data = doc(
        [
            ('\x08См. \x13 HYPERLINK "x" \x14сайт\x15\r', b""),
            ("Общее\r", office.list_item(0)),
            ("Пункт\r", office.list_item(1)),
            *(
                ("А\x07", office.IN_TABLE),
                ("\x07", office.IN_TABLE),
                ("Б\x07", office.IN_TABLE),
                ("\x07", office.ROW_END),
            ),
            *(("В\r", office.IN_TABLE), ("Г\x07", office.IN_TABLE), ("\x07", office.ROW_END)),
            ("Права\r", office.list_item(0)),
        ],
        text_box="Утверждаю\r",
    )
    assert paragraphs(data) == ["Утверждаю", "См. сайт", "1. Общее", "1.1. Пункт", "А\t\tБ\nВ Г", "2. Права"]


@pytest.mark.parametrize(
    "data",
    [
        rtf(escaped(TEXT), r"\ansicpg1251 "),
        rtf(escaped(TEXT, "cp866"), r"\ansicpg866 "),
        rtf(escaped(TEXT), r"\ansicpg1252{\fonttbl{\f0\fcharset0 Times;}}"),
        rtf(escaped(TEXT), " "),
        rtf(TEXT),
        rtf(TEXT, " "),
        rtf("".join(f"\\u{ord(letter)}\\'3f" for letter in TEXT)),
        rtf(r"\uc0" + "".join(f"\\u{ord(letter)} " for letter in TEXT)),
    ],
    ids=["1251", "866", "false 1252", "no code page", "raw with font", "raw alone", "unicode", "unicode alone"],
)
def test_rtf_with_or_without_a_code_page(data):
    assert recognition.read(data).text == TEXT


def test_rtf_tables_boxes_and_fields():
    body = r"""{\info{\title Имя}}{\footer\pard 2\par}{\shp{\*\shpinst{\sp{\sn a}{\sv 1}}{\shptxt Утверждаю\par}}}
{\listtext\f1\'b7\tab}См. {\field{\*\fldinst HYPERLINK "x"}{\fldrslt сайт}}{\v скрыто}{\deleted старое}\par
\trowd\cellx1\cellx2\pard\intbl А|Б\par В\cell Г\cell\row\pard\{Конец\}{\*\footnote Сноска}\par"""
    assert paragraphs(rtf(body)) == ["Утверждаю", "• См. сайт", "А|Б В\tГ", "{Конец}", "Сноска"]


WIDE = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"]


@pytest.mark.parametrize("encoding", [*WIDE, "cp1251", "koi8-r", "cp866"])
@pytest.mark.parametrize("text", [TEXT, TEXT.upper(), "Приказ 5", "о порядке работы", "Policy on VPN: см. приложение"])
def test_text_in_any_encoding(text, encoding):
    assert recognition.read(text.encode(encoding)).text == text


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("Наказ № 5 «Про її обов’язки» є чинним", "cp1251"),
        ("Її права і обов'язки", "koi8-u"),
        ("The café’s “naïve” policy — in force", "cp1252"),
        ("The staff’s policy", "cp1252"),
    ],
)
def test_text_in_other_languages(text, encoding):
    assert recognition.read(text.encode(encoding)).text == text


@pytest.mark.parametrize("encoding", ["cp866", "koi8-r"])
def test_a_table_drawn_with_characters_does_not_hide_the_encoding(encoding):
    rule = "├" + "┼".join(["─" * 20] * 3) + "┤\n"
    assert "│ Личные дела │" in recognition.read((rule + "│ Личные дела │ 75 │ 1 │\n" + rule).encode(encoding)).text


def test_wrapped_text_is_joined_into_paragraphs():
    data = "Приказ\r\n\r\n1. Утвердить\r\nположение:\r\nа) о\0 сроках\r\n\x1a".encode("cp866") + b" " * 100
    assert paragraphs(data) == ["Приказ", "1. Утвердить положение:", "а) о сроках"]
