"""Learning a closed list from labelled crops."""

from collections import Counter
from collections.abc import Sequence
from io import BytesIO
from typing import Any

from django.core.exceptions import ValidationError
from django.core.files import File
from django.db import transaction
from django.utils.translation import gettext as _
from django_q.tasks import async_task
from PIL import Image

import recognition
from edms import scans
from edms.accounts.access import require_admin
from edms.accounts.models import User
from edms.audit.models import record
from edms.documents.storage import load, store
from edms.filled_forms.models import Classifier, Example, PaperForm

# Examples of each value. A value without any would be read, with confidence, as another.
LEAST, ADVISED, MOST = 3, 10, 50
MOST_UPLOADED = 200
LONGEST_SIDE = 1000
TIMEOUT = 1800


def list_field(form: PaperForm, name: str) -> dict[str, Any]:
    if not (field := form.field(name)).get("choices"):
        raise ValidationError(_("Only a field with a list of values can be learnt."), code="not_a_list")
    return field


def counts(form: PaperForm, field: dict[str, Any]) -> dict[str, int]:
    found = Counter(form.examples.values_list("label", flat=True))
    return {choice: found[choice] for choice in field["choices"]}


def classifier_of(form: PaperForm, field: dict[str, Any]) -> Classifier | None:
    return next((row for row in form.classifiers.all() if row.reads(field)), None)


def add_examples(user: User, form: PaperForm, label: str, files: "Sequence[File[Any]]") -> list[Example]:
    """Each file is a picture of that value alone, dark on light."""
    require_admin(user)
    if not any(label in (field.get("choices") or ()) for field in form.fields):
        raise ValidationError(_("This is not among the valid values."), code="bad_value")
    uploads = scans.accept(files, MOST_UPLOADED)
    pictures = [_writing(upload, number) for upload in uploads for number in range(1, upload.page_count + 1)]
    names = dict.fromkeys(scans.store_picture(picture, lossless=True) for picture in pictures)
    with transaction.atomic():
        examples = [form.examples.update_or_create(image=name, defaults={"label": label})[0] for name in names]
        record(user, "form.add_examples", form, label=label, count=len(examples))
    return examples


def _writing(upload: scans.Upload, number: int) -> Image.Image:
    try:
        picture = recognition.page_image(upload.content, number, longest_side=LONGEST_SIDE)
    except recognition.UnreadableFile as error:
        raise scans.refusal(upload.name, error.code) from error
    if picture is None or _is_blank(grey := picture.convert("L")):
        raise ValidationError(_("%(name)s shows no writing.") % {"name": upload.name}, code="blank")
    return grey


def _is_blank(grey: Image.Image) -> bool:
    import numpy as np

    from recognition.handwriting.ink import ink_of, trim

    return not trim(ink_of(np.asarray(grey))).size


@transaction.atomic
def remove_example(user: User, example: Example) -> None:
    require_admin(user)
    record(user, "form.remove_example", example.form, label=example.label)
    example.delete()


@transaction.atomic
def learn(user: User, form: PaperForm, field_name: str) -> Classifier:
    require_admin(user)
    PaperForm.objects.select_for_update().get(pk=form.pk)
    found = counts(form, field := list_field(form, field_name))
    if len(found) < 2:
        raise ValidationError(_("A list needs at least two values to be learnt."), code="one_value")
    if rare := [choice for choice, count in found.items() if count < LEAST]:
        message = _("Each value needs at least %(count)d examples. These have fewer: %(values)s.")
        raise ValidationError(message % {"count": LEAST, "values": ", ".join(rare)}, code="few_examples")
    classifier = classifier_of(form, field) or Classifier(form=form, choices=list(found))
    classifier.status = Classifier.Status.LEARNING
    classifier.save()
    async_task("edms.filled_forms.learning.fit", classifier.pk, timeout=TIMEOUT)
    record(user, "form.learn", form, field=field_name)
    return classifier


@transaction.atomic
def forget(user: User, classifier: Classifier) -> None:
    """Go back to the general readers. The examples stay."""
    require_admin(user)
    record(user, "form.forget", classifier.form, choices=classifier.choices)
    classifier.delete()


def fit(classifier_id: int) -> None:
    import numpy as np

    from recognition.handwriting import FieldClassifier

    this_one = Classifier.objects.filter(pk=classifier_id)
    if not (classifier := this_one.first()):
        return
    examples = [row for label in classifier.choices for row in classifier.form.examples.filter(label=label)[:MOST]]
    pictures = [(Image.open(BytesIO(load(str(row.image)))).convert("L"), row.label) for row in examples]
    written = [(np.asarray(picture), label) for picture, label in pictures if not _is_blank(picture)]
    found = Counter(label for _image, label in written)
    if any(found[choice] < LEAST for choice in classifier.choices):
        this_one.update(status=Classifier.Status.FAILED)
        return
    learnt = FieldClassifier.learn(*zip(*written, strict=True))
    file = store(learnt.to_bytes())
    this_one.update(status=Classifier.Status.READY, file=file, accuracy=learnt.accuracy, example_count=len(written))


def give_up(classifier_id: int, *, worker_died: bool) -> None:
    Classifier.objects.filter(pk=classifier_id).update(status=Classifier.Status.FAILED)
