"""A stored form as the engine's `Form`, which is slow to make and so is kept for the next page."""

import json
from base64 import b64encode
from functools import lru_cache
from typing import TYPE_CHECKING, Any

from edms.documents.storage import load
from edms.filled_forms.models import PaperForm

if TYPE_CHECKING:
    from recognition.forms import Form


def definition(name: str, fields: list[Any], checks: list[Any]) -> dict[str, Any]:
    return {"version": 1, "name": name, "fields": fields, "checks": checks}


def plain(form: PaperForm) -> "Form":
    """Without its classifiers: enough to check values. Raises `InvalidForm`."""
    return _build(json.dumps(definition(form.name, form.fields, form.checks)), str(form.blank), ())


def with_classifiers(form: PaperForm) -> "Form":
    learnt = form.classifiers.exclude(file="")
    files = tuple((n, str(row.file)) for row in learnt for n, field in enumerate(form.fields) if row.reads(field))
    return _build(json.dumps(definition(form.name, form.fields, form.checks)), str(form.blank), files)


@lru_cache(maxsize=4)
def _build(text: str, blank: str, classifiers: tuple[tuple[int, str], ...]) -> "Form":
    from recognition.forms import Form

    data = json.loads(text)
    for position, file in classifiers:
        data["fields"][position]["classifier"] = _current_classifier(file)
    return Form(data, load(blank))


@lru_cache(maxsize=8)
def _current_classifier(file: str) -> str:
    """One from an earlier release is fitted again on loading: here once, and not for each field that shares it."""
    from recognition.handwriting import FieldClassifier

    return b64encode(FieldClassifier.from_bytes(load(file)).to_bytes()).decode()
