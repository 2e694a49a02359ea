from edms.documents.models.document import Document, Status, Version
from edms.documents.models.findings import Findings
from edms.documents.models.page import Page
from edms.documents.models.proposal import AutoSend, Lesson, Outcome, Proposal
from edms.documents.models.search import SearchText

__all__ = [
    "AutoSend",
    "Document",
    "Findings",
    "Lesson",
    "Outcome",
    "Page",
    "Proposal",
    "SearchText",
    "Status",
    "Version",
]
