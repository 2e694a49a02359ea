"""Proposes a document's title, kind, number, date and period of validity from its pages."""

from django.db import transaction

from edms.documents import search
from edms.documents.details.dates import find_number_and_date, find_validity
from edms.documents.details.heading import find_heading
from edms.documents.editing import locked
from edms.documents.models import Document, Findings, Version
from edms.documents.models.findings import DETAILS


def propose(version: Version) -> None:
    from edms.documents.details.registration import look_at_first_page

    text = version.text
    heading, seen = find_heading(text), look_at_first_page(version)
    number, issued_on = find_number_and_date(heading)
    valid_from, valid_until = find_validity(text, issued_on)
    spelled_out = {
        "title": heading.title,
        "kind": heading.kind,
        "number": number[:100],
        "issued_on": issued_on,
        "valid_from": valid_from,
        "valid_until": valid_until,
    }
    found = spelled_out | {name: value for name, value in seen.items() if value not in ("", None)}
    # Where the image and the text disagree, or only the image has a value, it waits for the director.
    agreed = {name: value for name, value in spelled_out.items() if value and value == found[name]}
    with transaction.atomic():
        document = version.document = locked(version.document)
        Findings.objects.update_or_create(version=version, defaults=found)
        if not document.versions.exclude(sent_at=None).exists():  # what people have received must not change unseen
            if document.title_is_automatic:
                document.title = heading.title or document.title
            for name in DETAILS if document.details_are_automatic else ():
                setattr(document, name, agreed.get(name, getattr(Document(), name)))
            document.save()
    search.index(version)  # the slow first indexing, while no lock is held
