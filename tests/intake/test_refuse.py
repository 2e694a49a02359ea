import io
import pickle
import struct
import subprocess
import sys
import zipfile
import zlib
from functools import cache

import pytest
from PIL import Image

import recognition
from recognition.intake import combining, limits
from tests.intake import office_files as office
from tests.intake.drawing import TEXT, assert_reads_like_clean, page, paste, pdf, raw_pdf, saved, tiff, write
from tests.intake.test_read_office import PLAIN


def half(data):
    return data[: len(data) // 2]


def png_claiming(width, height):
    data = saved(Image.new("1", (1, 1)), "PNG")
    header = b"IHDR" + struct.pack(">II", width, height) + data[24:29]
    return data[:12] + header + zlib.crc32(header).to_bytes(4) + data[33:]


@cache
def inflating(name, megabytes):
    with zipfile.ZipFile(out := io.BytesIO(), "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for part, data in office.docx_parts("").items():
            if part != name:
                archive.writestr(part, data)
        with archive.open(name, "w") as stream:
            for _ in range(megabytes):
                stream.write(b" " * limits.MEGABYTE)
    return out.getvalue()


def with_entities():
    xml = '<!DOCTYPE d [<!ENTITY a "text">]><document><body><p><t>&a;</t></p></body></document>'
    return office.zipped(office.docx_parts("") | {"word/document.xml": xml})


def locked_odt():
    manifest = "<manifest><file-entry><encryption-data/></file-entry></manifest>"
    return office.zipped(office.odt_parts("") | {"content.xml": b"\x9c\x01", "META-INF/manifest.xml": manifest})


def long_pdf():
    data = combining.write_pdf([combining.BLANK] * limits.MAX_PAGES)
    return data.replace(b"/Count 2000/Kids[", b"/Count 2001/Kids[3 0 R ")


HUGE_IMAGE = ((20_000, 20_000), "/ColorSpace/DeviceGray/BitsPerComponent 8", b"0")
OVER_LIMITS = {
    "too_many_pages: pdf": long_pdf,
    "too_many_pages: tiff": lambda: long_tiff(2001),
    "too_many_pages: txt": lambda: b"word " * 5_000_000,
    "too_many_pixels: png": lambda: png_claiming(15_000, 15_000),
    "too_many_pixels: pdf": lambda: raw_pdf("396 0 0 180 0 0 cm /I0 Do", HUGE_IMAGE),
    "unpacks_too_large: xml": lambda: inflating("word/document.xml", 51),
    "unpacks_too_large: media": lambda: inflating("word/media/1.png", 501),
}
REFUSED = OVER_LIMITS | {
    "empty": lambda: b"",
    "unknown_format: noise": lambda: bytes(range(256)) * 9,
    "unknown_format: zeros": lambda: bytes(5000),
    "unknown_format: html": lambda: b"<!DOCTYPE html><html><script>1</script>",
    "unknown_format: zip": lambda: office.zipped({"a.txt": "a"}),
    "unknown_format: xlsx": lambda: office.zipped({"[Content_Types].xml": "", "xl/workbook.xml": ""}),
    "unknown_format: xls": lambda: office.compound_file({"Workbook": b""}),
    "encrypted: pdf": lambda: pdf(write, encrypt="secret"),
    "encrypted: docx": lambda: office.compound_file({"EncryptedPackage": b""}),
    "encrypted: doc": lambda: office.doc([("а\r", b"")], flags=0x100),
    "encrypted: odt": locked_odt,
    "damaged: pdf": lambda: half(pdf(paste)),
    "damaged: pdf cut after a first ending": lambda: pdf(write) + half(pdf(paste)),
    "damaged: entities": with_entities,
    **{f"damaged: {name}": lambda name=name: half(PLAIN[name]) for name in ("docx", "odt", "doc", "rtf")},
    **{
        f"damaged: {name}": lambda name=name: half(saved(page(), name))
        for name in ("JPEG", "PNG", "TIFF", "BMP", "GIF", "WEBP", "JPEG2000")
    },
    "no_text: image": lambda: saved(page(lines=()), "PNG"),
    "no_text: one pixel": lambda: saved(Image.new("L", (1, 1)), "PNG"),
    "no_text: pdf": lambda: pdf(lambda canvas: None),
    "no_text: docx": lambda: office.docx("<w:p/>"),
    "no_text: txt": lambda: b" \r\n",
}


def long_tiff(count):
    tags = [(256, 1), (257, 1), (258, 8), (262, 1), (273, 0), (279, 1)]
    directory = struct.pack("<H", len(tags)) + b"".join(struct.pack("<HHII", tag, 4, 1, value) for tag, value in tags)
    following = [8 + (len(directory) + 4) * number for number in range(1, count)] + [0]
    return b"II*\0\x08\0\0\0" + b"".join(directory + struct.pack("<I", offset) for offset in following)


@pytest.mark.parametrize("case", REFUSED)
def test_the_refusal_names_its_cause(case):
    with pytest.raises(recognition.UnreadableFile) as refusal:
        recognition.read(REFUSED[case]())
    assert refusal.value.code == case.split(":")[0]
    assert str(pickle.loads(pickle.dumps(refusal.value))) == str(refusal.value) != ""


@pytest.mark.skipif(sys.platform != "linux", reason="reads peak memory from /proc")
def test_files_over_the_limits_are_refused_in_little_memory(tmp_path):
    for index, make in enumerate(OVER_LIMITS.values()):
        (tmp_path / str(index)).write_bytes(make())
    with (tmp_path / "large").open("wb") as stream:
        stream.truncate(limits.MAX_BYTES + 1)
    script = """
import pathlib, re, recognition
for path in sorted(pathlib.Path().iterdir()):
    try:
        recognition.read(path)
    except recognition.UnreadableFile as error:
        print(error.code)
print(re.search(r"VmHWM:\\s*(\\d+)", pathlib.Path("/proc/self/status").read_text())[1])
"""
    output = subprocess.run([sys.executable, "-c", script], cwd=tmp_path, capture_output=True, text=True, check=True)
    *codes, kilobytes = output.stdout.split()
    assert codes == [case.split(":")[0] for case in OVER_LIMITS] + ["too_large"]
    assert int(kilobytes) < 300 * 1024


def test_files_at_the_limits_are_taken():
    assert recognition.count_pages(long_tiff(2000)) == 2000
    assert recognition.count_pages(png_claiming(14_000, 14_000)) == 1


def test_a_bad_pdf_page_does_not_lose_the_others():
    sheet = next(combining.sheets(saved(page(), "JPEG")))
    first, bad, last = recognition.read(combining.write_pdf([sheet, sheet._replace(data=b"junk"), sheet])).pages
    assert (bad.number, bad.problem, bad.text, bad.doubtful) == (2, "damaged", "", True)
    assert_reads_like_clean(first.text)
    assert last.text == first.text


def test_a_pdf_page_whose_jpeg_is_cut_off_is_marked():
    sheet = next(combining.sheets(saved(page(), "JPEG")))
    pages = recognition.read(combining.write_pdf([sheet, sheet._replace(data=half(sheet.data))])).pages
    assert [one.problem for one in pages] == [None, "damaged"]


def test_a_missing_pdf_page_is_marked():
    data = pdf(write, write).replace(b"/Count 2", b"/Count 3")
    assert [(one.text, one.problem) for one in recognition.read_pages(data)] == [(TEXT, None)] * 2 + [("", "damaged")]


@pytest.mark.parametrize("compression", ["raw", "tiff_lzw"])
def test_a_cut_off_tiff_gives_the_pages_that_it_has(compression):
    first, cut, *_ = recognition.read(half(tiff([page()] * 3, compression=compression))).pages
    assert_reads_like_clean(first.text)
    assert cut.problem == "damaged"
