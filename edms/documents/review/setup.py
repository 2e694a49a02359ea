"""The settings that the site reads with."""

from collections.abc import Mapping
from typing import Any

from django.core.exceptions import ValidationError
from django.db import transaction
from django.utils.translation import gettext as _

from edms.accounts.access import require_admin
from edms.accounts.models import User
from edms.audit.models import record
from edms.documents.models.page import ReadingSetup
from edms.documents.review import tesseract
from edms.documents.review.dictionary import own_words
from edms.documents.review.weights import local_copy
from recognition import Settings


def reading_settings(options: Mapping[str, Any] | None = None) -> Settings:
    """The site's settings, with a page's own `options` over them."""
    setup = ReadingSetup.current()
    weights = local_copy(setup.weights) if setup.weights else None
    return Settings(**{**setup.options, **(options or {})}, words=own_words(), weights=weights)


@transaction.atomic
def save_defaults(user: User, options: Mapping[str, Any]) -> None:
    """Keep only what differs from the engine's own, so that a later release may improve the rest."""
    require_admin(user)
    built_in = Settings()
    changed = {
        name: value for name, value in options.items() if name != "rotation" and value != getattr(built_in, name)
    }
    setup, _created = ReadingSetup.objects.update_or_create(pk=1, defaults={"options": changed})
    record(user, "reading.settings", setup, **changed)


@transaction.atomic
def set_cross_check(user: User, on: bool) -> None:
    require_admin(user)
    if on and not tesseract.languages():
        raise ValidationError(_("Tesseract is not installed on the server."), code="no_tesseract")
    setup, _created = ReadingSetup.objects.update_or_create(pk=1, defaults={"cross_check": on})
    record(user, "reading.cross_check", setup, on=on)
