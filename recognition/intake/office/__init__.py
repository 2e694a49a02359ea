"""Office and text files. They have no fixed pages, so each gives one page, with no image and no boxes."""

from importlib import import_module
from typing import BinaryIO

from recognition.intake.formats import Format
from recognition.intake.office import flow
from recognition.intake.source import TextPage


class OfficeSource:
    page_count = 1

    def __init__(self, stream: BinaryIO, format: Format) -> None:
        stream.seek(0)
        self._items: list[flow.Item] = import_module(f"{__name__}.{format.name}").parse(stream)
        flow.check_length(self._items)

    def load(self, number: int) -> TextPage:
        return TextPage((0, 0), flow.parts(self._items))

    def picture(self, number: int, longest_side: int | None) -> None:
        return None

    def close(self) -> None:
        self._items = []
