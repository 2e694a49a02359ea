from edms.documents.models.document import Document, Status, Version
from edms.documents.models.page import Page
from edms.documents.models.proposal import Proposal
from edms.documents.models.search import SearchText

__all__ = ["Document", "Page", "Proposal", "SearchText", "Status", "Version"]
