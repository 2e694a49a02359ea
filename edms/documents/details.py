"""Proposes a document's details from its text."""

from edms.documents.models import Version


def propose(version: Version) -> None:
    pass
