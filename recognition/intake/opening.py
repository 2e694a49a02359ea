"""Opens a file with the reader for its format. Each reader's libraries load only when it is needed."""

from collections.abc import Iterator
from contextlib import closing, contextmanager
from typing import TYPE_CHECKING, BinaryIO

from recognition.errors import decoding
from recognition.intake import formats
from recognition.intake.formats import File
from recognition.intake.source import ScannedPage, Source
from recognition.settings import Settings

if TYPE_CHECKING:
    from recognition.intake.source import Pixels

DEFAULTS = Settings()


@contextmanager
def open_source(file: File, settings: Settings = DEFAULTS) -> Iterator[Source]:
    with formats.open_stream(file) as stream:
        format = formats.identify_stream(stream)
        with decoding():
            source = _open(stream, format, settings)
        with closing(source):
            yield source


def check_number(source: Source, number: int) -> None:
    if not 1 <= number <= source.page_count:
        raise IndexError(f"There is no page {number}: the file has {source.page_count}.")


def page_pixels(file: File, number: int, settings: Settings = DEFAULTS) -> "Pixels | None":
    """The array that the engine is given for a page, or None where the page's own text is used instead."""
    with open_source(file, settings) as source:
        check_number(source, number)
        with decoding():
            page = source.load(number)
        return page.scan.pixels if isinstance(page, ScannedPage) else None


def _open(stream: BinaryIO, format: formats.Format, settings: Settings) -> Source:
    if format.media_type.startswith("image/"):
        from recognition.intake.images import ImageSource

        return ImageSource(stream, format)
    if format == formats.PDF:
        from recognition.intake.pdf import open_pdf

        return open_pdf(stream, settings)
    from recognition.intake.office import OfficeSource

    return OfficeSource(stream, format)
