"""Draws the pages, images and PDFs that the tests read."""

import io
import zlib
from functools import cache

import pypdfium2 as pdfium
from PIL import Image, ImageDraw, ImageFont
from rapidfuzz.distance import Levenshtein
from reportlab.lib.utils import ImageReader
from reportlab.pdfbase.pdfmetrics import registerFont
from reportlab.pdfbase.ttfonts import TTFont
from reportlab.pdfgen.canvas import Canvas

import recognition
from recognition.typeface import font_file

FONT = font_file()
registerFont(TTFont("drawn", FONT))
LINES = (
    "Настоящее положение определяет порядок хранения",
    "документов в архиве организации. Каждый работник",
    "обязан ознакомиться с ним в течение пяти рабочих",
    "дней и подтвердить это своей подписью. Контроль за",
    "исполнением возлагается на начальника отдела кадров.",
)
TEXT = " ".join(LINES)
POINTS = (396, 180)  # a slip of paper reads faster than a sheet
LEFT, TOP, LEADING, SIZE = 30, 45, 20, 12


def page(dpi=200, lines=LINES, points=POINTS):
    scale = dpi / 72
    image = Image.new("L", (round(points[0] * scale), round(points[1] * scale)), 255)
    font = ImageFont.truetype(FONT, SIZE * scale)
    for index, line in enumerate(lines):
        ImageDraw.Draw(image).text((LEFT * scale, (TOP + LEADING * index) * scale), line, 0, font, "ls")
    return image


def bilevel(image):
    return image.point(lambda value: 255 * (value > 150), "1")


def saved(image, format, **options):
    image.save(out := io.BytesIO(), format, **options)
    return out.getvalue()


def tiff(pages, **options):
    return saved(pages[0], "TIFF", save_all=True, append_images=pages[1:], **options)


def pdf(*painters, points=POINTS, **options):
    """A page for each function, which paints it on a ReportLab canvas."""
    canvas = Canvas(out := io.BytesIO(), points, invariant=True, **options)
    for paint in painters:
        paint(canvas)
        canvas.showPage()
    canvas.save()
    return out.getvalue()


def write(canvas, lines=LINES, mode=0, top=POINTS[1] - TOP, font="drawn", size=SIZE):
    text = canvas.beginText(LEFT, top)
    text.setFont(font, size, LEADING)
    text.setTextRenderMode(mode)
    text.textLines(list(lines))
    canvas.drawText(text)


def paste(canvas, image=None, box=(0, 0, *POINTS)):
    canvas.drawImage(ImageReader(io.BytesIO(saved(image or page(), "JPEG", quality=90))), *box)


def with_rotate_key(data, degrees):
    document = pdfium.PdfDocument(data)
    document[0].set_rotation(degrees)
    document.save(out := io.BytesIO())
    document.close()
    return out.getvalue()


def raw_pdf(content, *images, points=POINTS):
    """One page whose images, /I0 and on, are given as (size, dictionary entries, bytes)."""

    def stream(entries, data):
        return f"<<{entries}/Length {len(data)}>>\nstream\n".encode() + data + b"\nendstream"

    names = "".join(f"/I{index} {5 + index} 0 R" for index in range(len(images)))
    sheet = f"/MediaBox[0 0 {points[0]} {points[1]}]/Contents 4 0 R/Resources<</XObject<<{names}>>>>"
    objects = [
        b"<</Type/Catalog/Pages 2 0 R>>",
        b"<</Type/Pages/Count 1/Kids[3 0 R]>>",
        f"<</Type/Page/Parent 2 0 R{sheet}>>".encode(),
        stream("/Filter/FlateDecode", zlib.compress(content.encode())),
        *(stream(f"/Subtype/Image/Width {w}/Height {h}{entries}", data) for (w, h), entries, data in images),
    ]
    out, table = b"%PDF-1.5\n", "0000000000 65535 f \n"
    for number, body in enumerate(objects, 1):
        table += f"{len(out):010} 00000 n \n"
        out += b"%d 0 obj\n%s\nendobj\n" % (number, body)
    count = len(objects) + 1
    return (
        out + f"xref\n0 {count}\n{table}trailer\n<</Size {count}/Root 1 0 R>>\nstartxref\n{len(out)}\n%%EOF\n".encode()
    )


def group4(image):
    """The bare fax code of an image."""
    data = saved(bilevel(image.point(lambda value: 255 - value)), "TIFF", compression="group4", strip_size=1 << 30)
    tags = Image.open(io.BytesIO(data)).tag_v2
    return data[tags[273][0] :][: tags[279][0]]


def jbig2(image):
    """A page segment, then one generic region in fax code."""
    size = image.width.to_bytes(4) + image.height.to_bytes(4)
    segments = [(48, size + bytes(11)), (38, size + bytes(9) + b"\1" + group4(image))]
    return b"".join(
        number.to_bytes(4) + bytes([kind, 0, 1]) + len(body).to_bytes(4) + body
        for number, (kind, body) in enumerate(segments)
    )


def error_rate(text, truth=TEXT):
    return 100 * Levenshtein.distance(" ".join(text.split()), truth) / len(truth)


@cache
def clean_error_rate():
    rate = error_rate(recognition.read(saved(page(), "PNG")).text)
    assert rate < 3, "the clean page itself is misread"
    return rate


def assert_reads_like_clean(text, points=1.5):
    assert error_rate(text) <= clean_error_rate() + points, text


def assert_first_word_in_place(read_page, image):
    """The first word's box must hold ink, and fit it closely, on the page's own image."""
    assert image.size == (read_page.width, read_page.height)
    box = next(read_page.words).box
    margin = min(box.right - box.left, box.bottom - box.top) // 8
    around = image.convert("L").crop((box.left - margin, box.top - margin, box.right + margin, box.bottom + margin))
    left, top, right, bottom = around.point(lambda value: 255 * (value < 128)).getbbox()
    assert (right - left) * (bottom - top) > 0.35 * around.width * around.height
    assert min(left, top, around.width - right, around.height - bottom) > 0
