"""The number, date, seal and signature on a version's first page, written by hand or not."""

import logging
from io import BytesIO
from typing import Any

import numpy as np
from PIL.Image import Image

import recognition
from edms.documents.models import Version
from edms.documents.storage import original, store
from recognition import export

logger = logging.getLogger(__name__)

LARGEST_CROP = (900, 200)


def cropped(image: Image, box: recognition.Box, rotation: int) -> str:
    piece = image.crop(box).rotate(-rotation, expand=True)
    piece.thumbnail(LARGEST_CROP)
    piece.save(jpeg := BytesIO(), "JPEG", quality=88)
    return store(jpeg.getvalue())


def look_at_first_page(version: Version) -> dict[str, Any]:
    """Fields of `Findings`. A page that cannot be examined gives none, and the document goes on without them."""
    from recognition.handwriting import find_registration  # loads networks, which only workers need

    row = version.pages.filter(number=1, width__gt=0).first()
    if row is None:
        return {}
    try:
        page, picture = export.page_from_dict(row.layout), recognition.page_image(original(version), 1)
        if picture is None:
            return {}
        image = picture.convert("RGB")
        found = find_registration(np.asarray(image), page)
    except Exception:
        logger.exception("The registration data of version %d could not be looked for", version.pk)
        return {}
    fields: dict[str, Any] = {"number": (found.number.value or "")[:100], "issued_on": found.date.value}
    for name, box in (("number_crop", found.number.box), ("date_crop", found.date.box)):
        if box and box.right > box.left and box.bottom > box.top:
            fields[name] = cropped(image, box, page.rotation)
    return {**fields, "seal": found.seal, "signature": found.signature}
