"""Reads scans, photos, PDFs and office files in Russian, Ukrainian and English.

import recognition
print(recognition.read("order.pdf").text)
"""

from importlib import import_module
from typing import TYPE_CHECKING

from recognition.errors import (
    DamagedFile,
    EmptyFile,
    EncryptedFile,
    FileTooLarge,
    NoText,
    TooManyPages,
    TooManyPixels,
    UnknownFormat,
    UnpacksTooLarge,
    UnreadableFile,
)
from recognition.result import Block, Box, Document, Line, Page, Word
from recognition.settings import Settings

if TYPE_CHECKING:
    from recognition.reading import count_pages, page_image, read, read_pages

__all__ = [
    "Block",
    "Box",
    "DamagedFile",
    "Document",
    "EmptyFile",
    "EncryptedFile",
    "FileTooLarge",
    "Line",
    "NoText",
    "Page",
    "Settings",
    "TooManyPages",
    "TooManyPixels",
    "UnknownFormat",
    "UnpacksTooLarge",
    "UnreadableFile",
    "Word",
    "count_pages",
    "page_image",
    "read",
    "read_pages",
]

if not TYPE_CHECKING:

    def __getattr__(name):
        # Django imports this package at every start, and most starts read nothing.
        if name in __all__:
            return getattr(import_module("recognition.reading"), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
