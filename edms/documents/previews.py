from io import BytesIO

from django.core.files.storage import default_storage

import recognition
from edms.documents.models import Page
from edms.documents.storage import load, original, store_as

LONGEST_SIDE = 1800


def preview(page: Page) -> bytes | None:
    """The upright page as a JPEG, drawn once. None where the file has no image of it."""
    name = f"previews/{page.version.sha256}/{page.number}-{page.rotation}.jpg"
    if default_storage.exists(name) and (stored := load(name)).endswith(b"\xff\xd9"):  # written to its end
        return stored
    try:
        image = recognition.page_image(original(page.version), page.number, longest_side=LONGEST_SIDE)
    except recognition.UnreadableFile:
        return None
    if image is None:
        return None
    jpeg = BytesIO()
    image.convert("RGB").rotate(-page.rotation, expand=True).save(jpeg, "JPEG", quality=82)
    store_as(name, jpeg.getvalue())
    return jpeg.getvalue()
