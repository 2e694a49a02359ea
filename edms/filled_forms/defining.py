"""Making a form from its blank, and setting its fields."""

from typing import Any

from django.core.exceptions import ValidationError
from django.core.files import File
from django.core.files.base import ContentFile
from django.db import transaction
from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import gettext_lazy

import recognition
from edms import scans
from edms.accounts.access import require_admin
from edms.accounts.models import User
from edms.audit.models import record
from edms.documents.storage import store
from edms.filled_forms import engine
from edms.filled_forms.models import PaperForm
from edms.web.text import one_line

LONGEST_NAME, MOST_FIELDS, MOST_BLANK_PAGES = 200, 300, 1
EXAMPLES = ("envelope", "certificate")
# By the key of the definition that the engine finds fault with.
FAULTS = {
    "fields": gettext_lazy("Add at least one field."),
    "name": gettext_lazy("Each field needs a name of its own."),
    "area": gettext_lazy("The field must lie within the blank and be large enough to write in."),
    "pattern": gettext_lazy("Type a # for each box, such as ##.##.####."),
    "choices": gettext_lazy("List the values, one a line."),
    "spellings": gettext_lazy("Write each other spelling as “five = 5”, with a value from the list on the right."),
    "length": gettext_lazy("The number of characters must be a whole number above 0."),
}


def create(user: User, name: str, file: "File[Any] | None") -> PaperForm:
    """A form with no fields yet. Without a name it takes the file's."""
    require_admin(user)
    form = _from_blank(name, file)
    with transaction.atomic():
        form.save()
        record(user, "form.create", form)
    return form


def install_example(user: User, example: str) -> PaperForm:
    from recognition.forms import examples

    require_admin(user)
    if example not in EXAMPLES:
        raise ValidationError(_("There is no such ready form."), code="unknown_example")
    ready, blank = examples.envelope() if example == "envelope" else examples.certificate()
    form = _from_blank(ready["name"], ContentFile(blank, f"{example}.png"))
    form.fields, form.checks = ready["fields"], ready["checks"]
    with transaction.atomic():
        form.save()
        record(user, "form.create", form, example=example)
    return form


def _from_blank(name: str, file: "File[Any] | None") -> PaperForm:
    from recognition.forms import Form, InvalidForm

    [blank] = scans.accept([file] if file is not None else [], MOST_BLANK_PAGES)
    whole_page = [{"name": "page", "kind": "tick", "area": [0, 0, 1, 1]}]
    try:
        Form(engine.definition("blank", whole_page, []), blank.content)
        picture = recognition.page_image(blank.content, 1, longest_side=scans.LONGEST_SIDE)
    except recognition.UnreadableFile as error:
        raise scans.refusal(blank.name, error.code) from error
    except InvalidForm as error:
        raise ValidationError(_("The blank has too little print to be recognised by."), code="blank") from error
    assert picture is not None
    return PaperForm(
        name=(one_line(name) or blank.name.rpartition(".")[0].strip() or blank.name)[:LONGEST_NAME],
        blank=store(blank.content),
        blank_name=blank.name,
        picture=scans.store_picture(picture),
    )


def define(user: User, form: PaperForm, name: str, fields: list[dict[str, Any]], checks: list[dict[str, Any]]) -> None:
    """Pages that have been read keep their values until they are read again."""
    from recognition.forms import InvalidForm

    require_admin(user)
    if not (name := one_line(name)[:LONGEST_NAME]):
        raise ValidationError(_("Give the form a name."), code="name")
    if len(fields) > MOST_FIELDS:
        raise ValidationError(_("A form can have up to %(count)d fields.") % {"count": MOST_FIELDS}, code="fields")
    if any("classifier" in field for field in fields):
        raise ValidationError(_("A classifier is learnt on the site, from examples."), code="classifier")
    try:
        engine.plain(PaperForm(name=name, blank=form.blank, fields=fields, checks=checks))
    except InvalidForm as fault:
        cause = str(FAULTS.get(fault.key, fault))
        message = f"{fault.field}: {cause}" if fault.field and fault.key in FAULTS else cause
        raise ValidationError(one_line(message), code=one_line(str(fault.key))) from fault
    form.name, form.fields, form.checks = name, fields, checks
    with transaction.atomic():
        form.save(update_fields=["name", "fields", "checks"])
        record(user, "form.define", form, fields=[field["name"] for field in fields])


@transaction.atomic
def set_archived(user: User, form: PaperForm, archived: bool) -> None:
    require_admin(user)
    form.archived_at = timezone.now() if archived else None
    form.save(update_fields=["archived_at"])
    record(user, "form.archive" if archived else "form.restore", form)
