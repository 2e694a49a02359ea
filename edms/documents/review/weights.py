"""Fine-tuned weights: checked when uploaded, kept in storage, and read from a local copy."""

from hashlib import sha256
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from django.conf import settings
from django.core.exceptions import ValidationError
from django.core.files.base import File
from django.db import transaction
from django.utils.translation import gettext as _
from rapidfuzz import fuzz

from edms.accounts.access import require_admin
from edms.accounts.models import User
from edms.audit.models import record
from edms.documents import storage
from edms.documents.models.page import ReadingSetup, Weights
from recognition import Settings

LARGEST = 50 * 2**20
_TRIAL_LINE = "Приказ вступает в силу с 15 марта 2027 года"
_PASS_MARK = 90  # per cent of likeness


def upload(user: User, file: "File[Any]") -> Weights:
    require_admin(user)
    if file.size > LARGEST:
        raise ValidationError(_("The file is over 50 MB, too large for this network."), code="too_large")
    content = file.read()
    _try_out(content)
    values = {"name": (file.name or "")[:255], "file": storage.store(content), "uploaded_by": user}
    with transaction.atomic():
        weights, _created = Weights.objects.get_or_create(sha256=sha256(content).hexdigest(), defaults=values)
        record(user, "weights.upload", weights, sha256=weights.sha256)
    return weights


def _try_out(content: bytes) -> None:
    import numpy as np
    from PIL import Image, ImageDraw, ImageFont

    from recognition.pipeline import read_image
    from recognition.typeface import font_file

    line = Image.new("L", (1000, 140), 255)
    font = ImageFont.truetype(font_file(), 36)
    ImageDraw.Draw(line).text((50, 45), _TRIAL_LINE, 0, font)
    with TemporaryDirectory() as folder:
        path = Path(folder, "trial.onnx")
        path.write_bytes(content)
        try:
            read = read_image(np.asarray(line), Settings(weights=path, rotation=0, correct=False)).text
        except Exception as error:  # onnxruntime's errors share no other base
            message = _("This file is not a network for reading lines. Upload the .onnx file that fine-tuning wrote.")
            raise ValidationError(message, code="not_weights") from error
    if fuzz.ratio(read, _TRIAL_LINE) < _PASS_MARK:
        message = _("These weights misread a clean test line, so they were not added. Fine-tune them again.")
        raise ValidationError(message, code="poor_weights")


@transaction.atomic
def switch_to(user: User, weights: Weights | None) -> None:
    """None goes back to the built-in weights."""
    require_admin(user)
    setup, _created = ReadingSetup.objects.update_or_create(pk=1, defaults={"weights": weights})
    record(user, "weights.switch", setup, sha256=weights.sha256 if weights else None)


def local_copy(weights: Weights) -> Path:
    """The engine needs a path, and the storage may be S3."""
    path = Path(settings.EDMS_HOME, "cache", f"{weights.sha256}.onnx")
    if not path.exists() or sha256(path.read_bytes()).hexdigest() != weights.sha256:
        path.parent.mkdir(exist_ok=True)
        with TemporaryDirectory(dir=path.parent) as folder:
            draft = Path(folder, path.name)
            draft.write_bytes(storage.load(str(weights.file)))
            draft.replace(path)
    return path
