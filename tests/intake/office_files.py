"""Builds office files from their parts."""

import io
import zipfile
from itertools import accumulate
from struct import pack, pack_into

WORD = "http://schemas.openxmlformats.org/wordprocessingml/2006/main"
RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_WORD_SPACES = f'xmlns:w="{WORD}" xmlns:r="{RELATIONS}" xmlns:mc="urn:mc" xmlns:v="urn:v" xmlns:a="urn:a"'
_ODF_SPACES = " ".join(f'xmlns:{name}="urn:{name}"' for name in ("office", "text", "table", "draw", "style", "xlink"))


def zipped(parts):
    with zipfile.ZipFile(out := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in parts.items():
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
    return out.getvalue()


def paragraph(text, properties=""):
    return f"<w:p><w:pPr>{properties}</w:pPr><w:r><w:t>{text}</w:t></w:r></w:p>"


def docx_parts(body, image=None, **others):
    """`others` are further parts by kind, such as numbering or header; each one's id is its kind."""
    parts = {f"word/{kind}.xml": f"<w:{kind} {_WORD_SPACES}>{xml}</w:{kind}>" for kind, xml in others.items()}
    targets = {kind: f"{kind}.xml" for kind in others} | {"image": "media/1.png"}
    links = "".join(f'<Relationship Id="{k}" Type="{RELATIONS}/{k}" Target="{name}"/>' for k, name in targets.items())
    return parts | {
        "[Content_Types].xml": "<Types/>",
        "word/document.xml": f"<w:document {_WORD_SPACES}><w:body>{body}</w:body></w:document>",
        "word/_rels/document.xml.rels": f"<Relationships>{links}</Relationships>",
        "word/media/1.png": image or b"",
    }


def docx(body, image=None, **others):
    return zipped(docx_parts(body, image, **others))


def odt_parts(body, styles="", image=b""):
    content = f"<office:automatic-styles>{styles}</office:automatic-styles><office:body><office:text>{body}"
    return {
        "mimetype": "application/vnd.oasis.opendocument.text",
        "content.xml": f"<office:document {_ODF_SPACES}>{content}</office:text></office:body></office:document>",
        "Pictures/1.png": image,
    }


def odt(body, styles="", image=b""):
    return zipped(odt_parts(body, styles, image))


def escaped(text, encoding="cp1251"):
    return "".join(chr(byte) if byte < 128 else f"\\'{byte:02x}" for byte in text.encode(encoding))


def compound_file(streams):
    """An OLE container of up to three streams, each large enough to stay out of the mini-stream."""
    end, free = 0xFFFFFFFE, 0xFFFFFFFF
    bodies = [data.ljust(max(4096, -len(data) // 512 * -512), b"\0") for data in streams.values()]
    tables = sum(map(len, bodies)) // 512 // 120 + 1
    fat = [0xFFFFFFFD] * tables + [end]

    def entry(name, kind, right, child, start, size):
        encoded = name.encode("utf-16-le")
        return pack("<64sHBB3I36xIQ", encoded, len(encoded) + 2, kind, 1, free, right, child, start, size)

    directory = entry("Root Entry", 5, free, 1, end, 0)
    for number, (name, body) in enumerate(zip(streams, bodies, strict=True), 1):
        directory += entry(name, 2, number + 1 if number < len(bodies) else free, free, len(fat), len(body))
        fat += [*range(len(fat) + 1, len(fat) + len(body) // 512), end]
    header = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(16) + pack("<5H6x", 0x3E, 3, 0xFFFE, 9, 6)
    header += pack(f"<9I{tables}I", 0, tables, tables, 0, 4096, end, 0, end, 0, *range(tables))
    table = pack(f"<{len(fat)}I", *fat).ljust(512 * tables, b"\xff")
    return header.ljust(512, b"\xff") + table + directory.ljust(512, b"\0") + b"".join(bodies)


IN_TABLE = pack("<HB", 0x2416, 1)
ROW_END = IN_TABLE + pack("<HB", 0x2417, 1)


def list_item(depth):
    return pack("<HBHH", 0x260A, depth, 0x460B, 1)


def doc(paragraphs, text_box="", picture=b"", flags=0):
    """Word 97. Each paragraph is its text, with the mark that ends it, and its properties; \\x08 anchors the box."""
    body = "".join(text for text, _ in paragraphs)
    main = bytearray(1024) + bytearray(512) + (body + text_box).encode("utf-16-le")
    pack_into("<HH6xH", main, 0, 0xA5EC, 0xC1, flags)
    pack_into("<8I", main, 0x4C, len(body), 0, 0, 0, 0, 0, len(text_box), 0)
    offsets = list(accumulate((2 * len(text) for text, _ in paragraphs), initial=1536))
    pack_into(f"<{len(offsets)}I", main, 1024, *offsets)
    main[1535] = len(paragraphs)
    for index, (_, properties) in enumerate(paragraphs):
        at = 496 - 14 * index
        main[1024 + 4 * len(offsets) + 13 * index] = at // 2
        pack_into("<BB2x8s", main, 1024 + at, 0, 5, properties)
    if picture:
        main += pack("<HHI17x", 0x6E00, 0xF01E, 17 + len(picture)) + picture
    patterns = ["\0.", "\0.\1."] + [""] * 7
    levels = b"".join(pack("<i24xH", 1, len(pattern)) + pattern.encode("utf-16-le") for pattern in patterns)
    structures = {
        13: pack("<3I", offsets[0], offsets[-1], 2),
        33: pack("<BI2IHIH", 2, 16, 0, len(body + text_box), 0, 1536, 0),
        40: pack("<3I22x", body.find("\x08"), len(body), 7) if text_box else b"",
        56: pack("<3I14xI26x", 0, len(text_box), len(text_box), 7) if text_box else b"",
        73: pack("<HI24x", 1, 99) + levels,
        74: pack("<II12xI", 1, 99, 0),
    }
    table = b""
    for index, data in structures.items():
        pack_into("<II", main, 0x9A + 8 * index, len(table), len(data))
        table += data
    return compound_file({"WordDocument": bytes(main), "0Table": table})
