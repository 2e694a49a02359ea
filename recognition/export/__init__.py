"""A read document in other forms: JSON, hOCR and searchable PDF."""

from recognition.export.hocr import to_hocr
from recognition.export.searchable import searchable_pdf
from recognition.export.serial import page_from_dict, page_to_dict, to_json

__all__ = ["page_from_dict", "page_to_dict", "searchable_pdf", "to_hocr", "to_json"]
