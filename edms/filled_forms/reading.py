"""Uploading filled forms, and the job that reads a page."""

from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

from django.core.exceptions import ValidationError
from django.core.files import File
from django.db import transaction
from django.utils.translation import gettext as _
from django_q.tasks import async_task

import recognition
from edms import scans
from edms.accounts.access import require_admin
from edms.accounts.models import User
from edms.audit.models import record
from edms.documents.failures import CRASHED
from edms.documents.storage import load
from edms.filled_forms import engine
from edms.filled_forms.models import FieldValue, FilledPage, PaperForm
from edms.filled_forms.reviewing import settle

if TYPE_CHECKING:
    from recognition.forms import Value

MOST_PAGES = 1000


def upload_pages(user: User, form: PaperForm, files: "Sequence[File[Any]]") -> list[FilledPage]:
    """The pages that are new: a file that the form already has is not read twice."""
    require_admin(user)
    if not form.fields:
        raise ValidationError(_("Draw the fields of the form first."), code="no_fields")
    if form.archived_at:
        raise ValidationError(_("The form is in the archive. Restore it first."), code="archived")
    stored, pages = scans.store_pages(scans.accept(files, MOST_PAGES)), []
    with transaction.atomic():
        for fields in stored:
            key = {"file": fields["file"], "number": fields["number"]}
            page, is_new = form.pages.get_or_create(**key, defaults={**fields, "uploaded_by": user})
            if is_new:
                async_task("edms.filled_forms.reading.read_page", page.pk)
                pages.append(page)
        record(user, "form.upload", form, pages=len(pages))
    return pages


@transaction.atomic
def read_again(user: User, form: PaperForm) -> int:
    """After a change of the fields, or learning. What people have checked stays."""
    require_admin(user)
    count = form.pages.update(status=FilledPage.Status.READING, failure="")
    for pk in form.pages.values_list("pk", flat=True):
        async_task("edms.filled_forms.reading.read_page", pk)
    record(user, "form.read_again", form, pages=count)
    return count


@transaction.atomic
def remove_page(user: User, page: FilledPage) -> None:
    require_admin(user)
    record(user, "form.remove_page", page.form, file=page.file_name, page=page.number)
    page.delete()


def read_page(page_id: int) -> None:
    from recognition.forms import read_form

    this_page = FilledPage.objects.filter(pk=page_id)
    if not (page := this_page.select_related("form").first()):
        return
    form = engine.with_classifiers(page.form)
    try:
        filled = read_form(load(str(page.file)), [form], page.number)
    except recognition.UnreadableFile as error:
        this_page.update(status=FilledPage.Status.FAILED, failure=error.code)
        return
    fresh = [_stored(page, position, value) for position, value in enumerate(filled.values.values())]
    with transaction.atomic():
        if not this_page.update(failure=""):  # which also locks it against a review
            return
        checked = {(row.name, row.kind): row for row in page.field_values.exclude(checked_by=None)}
        for row in fresh:
            if earlier := checked.pop((row.name, row.kind), None):
                row.value, row.checked_by_id = earlier.value, earlier.checked_by_id
        # A person's work on a field that has since been renamed or removed is kept, after the others.
        names = {row.name for row in fresh}
        for row in (row for row in checked.values() if row.name not in names):
            row.pk, row.position = None, len(fresh)
            fresh.append(row)
        page.field_values.all().delete()
        FieldValue.objects.bulk_create(fresh)
        settle(page, form)


def give_up(page_id: int, *, worker_died: bool) -> None:
    FilledPage.objects.filter(pk=page_id).update(status=FilledPage.Status.FAILED, failure=CRASHED)


def _stored(page: FilledPage, position: int, value: "Value") -> FieldValue:
    kind = page.form.field(value.name)["kind"]
    return FieldValue(
        page=page,
        position=position,
        name=value.name,
        kind=kind,
        value=value.value,
        machine_value=value.value,
        probability=float(value.probability),
        characters=value.characters,
        doubtful=bool(value.doubtful),
        problem=value.problem.code if value.problem else "",
        crop=scans.store_picture(value.crop) if value.crop else "",
        writing=scans.store_picture(value.writing, lossless=True) if value.writing and kind == "word" else "",
    )
