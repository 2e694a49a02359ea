"""Corrected lines as training data: NAME.png and NAME.gt.txt, as `recognition.training.finetune` takes them."""

from collections.abc import Iterator
from io import BytesIO
from itertools import count
from math import radians, tan
from tempfile import TemporaryFile
from zipfile import ZipFile

from django.db.models import Exists, OuterRef, QuerySet
from django.http import FileResponse
from PIL import Image

import recognition
from edms.accounts.access import require_admin
from edms.accounts.models import User
from edms.audit.models import record
from edms.documents.models.page import Correction, Page, ReadingSetup
from edms.documents.review.carrying import corrected_pieces
from edms.documents.review.pieces import as_printed, upright
from edms.documents.storage import original
from recognition import export, result

MOST_PAGES = 300


def corrected_scans() -> QuerySet[Page]:
    corrected = Exists(Correction.objects.filter(page=OuterRef("pk")))
    return Page.objects.filter(corrected, width__gt=0, layout__source="ocr").select_related("version")


def download_lines(user: User) -> FileResponse:
    """A zip of the lines in which an admin corrected or confirmed a word, from the newest pages."""
    require_admin(user)
    file = TemporaryFile()  # noqa: SIM115 (the response closes it)
    with ZipFile(file, "w") as archive:
        for page in corrected_scans().order_by("-pk")[:MOST_PAGES].iterator(20):
            for number, (picture, text) in enumerate(_lines(page), 1):
                name = "-".join(map(str, (*page.address, number)))
                picture.save(png := BytesIO(), "PNG")
                archive.writestr(f"{name}.png", png.getvalue())
                archive.writestr(f"{name}.gt.txt", f"{text}\n")
        record(user, "weights.export_lines", ReadingSetup.current(), lines=len(archive.namelist()) // 2)
    file.seek(0)
    return FileResponse(file, as_attachment=True, filename="corrected-lines.zip")


def _lines(page: Page) -> Iterator[tuple[Image.Image, str]]:
    reading = export.page_from_dict(page.corrected_layout or page.layout)
    corrections = {row.position: row for row in page.corrections.all()}
    pieces, positions = corrected_pieces(reading, corrections), count()
    try:
        image = recognition.page_image(original(page.version), page.number)
    except recognition.UnreadableFile:
        return
    assert image is not None
    image = image.convert("L").rotate(-reading.rotation, expand=True)
    for line in (line for block in reading.blocks for line in block.lines):
        words = {next(positions): word for word in line.words}
        text = " ".join(filter(None, (as_printed(word, pieces[at]) for at, word in words.items())))
        # Text that the reader missed lies outside the line's box, so its picture would not show it.
        fits = all(len(pieces[at].strip()) <= len(word.text) + 3 for at, word in words.items())
        if text and fits and words.keys() & corrections.keys():
            yield _crop(image, upright(line.box, reading), reading.skew), text


def _crop(image: Image.Image, box: result.Box, skew: float) -> Image.Image:
    width, height = box.right - box.left, box.bottom - box.top
    level_height = max(height - width * abs(tan(radians(skew))), height / 4, 1)
    margin = round(level_height / 4) + 2
    around = (box.left - margin, box.top - margin, box.right + margin, box.bottom + margin)
    crop = image.crop((max(around[0], 0), max(around[1], 0), min(around[2], image.width), min(around[3], image.height)))
    crop = crop.rotate(-skew, Image.Resampling.BICUBIC, fillcolor=255)
    spare = max(round((crop.height - level_height) / 2) - margin, 0)
    return crop.crop((0, spare, crop.width, crop.height - spare))
