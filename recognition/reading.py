"""A file -> its pages, read."""

import logging
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from dataclasses import replace
from itertools import count
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from recognition.errors import DamagedFile, NoText, UnreadableFile, decoding
from recognition.intake.formats import File
from recognition.intake.opening import DEFAULTS, check_number, open_source
from recognition.intake.source import LostPicture, Scan, ScannedPage, Source, TextPage
from recognition.result import Block, Box, Document, Line, Page, Problem
from recognition.settings import Settings

if TYPE_CHECKING:
    from PIL.Image import Image

logger = logging.getLogger(__name__)

PICTURE_CONFIDENCE = 0.5  # a picture among text that reads worse than this is a photo or a drawing


def read(file: File, settings: Settings = DEFAULTS, *, jobs: int = 1) -> Document:
    """Reads a path or bytes. Raises `UnreadableFile`, also where no page has any text."""
    return to_document(read_pages(file, settings, jobs=jobs))


def read_pages(
    file: File, settings: Settings = DEFAULTS, *, numbers: Iterable[int] | None = None, jobs: int = 1
) -> Iterator[Page]:
    """Reads a page at a time: all in order, or those in `numbers`, which count from 1.

    A page that cannot be decoded comes with no text and `problem="damaged"`.
    """
    if jobs < 1:
        raise ValueError(f"jobs must be at least 1, not {jobs}")
    with open_source(file, settings) as source:
        wanted = list(range(1, source.page_count + 1) if numbers is None else numbers)
        for number in wanted:
            check_number(source, number)
        if min(jobs, len(wanted)) > 1 and _may_have_children():
            from recognition.parallel import read_in_parallel

            yield from read_in_parallel(file, wanted, settings, jobs)
        else:
            yield from (read_page(source, number, settings) for number in wanted)


def count_pages(file: File) -> int:
    """Opens a file without reading its pages. Raises `UnreadableFile` if it is refused."""
    with open_source(file) as source:
        return source.page_count


def page_image(file: File, number: int, *, longest_side: int | None = None) -> "Image | None":
    """A page in the frame of its boxes, or scaled down to `longest_side`. None for office and text files."""
    if longest_side is not None and longest_side < 1:
        raise ValueError(f"longest_side must be at least 1, not {longest_side}")
    with open_source(file) as source:
        check_number(source, number)
        with decoding():
            return source.picture(number, longest_side)


class Task(NamedTuple):
    path: Path
    number: int
    settings: Settings


class PageReader:
    """Reads pages of one file after another, keeping the last file open. Errors are returned, to cross processes."""

    def __init__(self) -> None:
        self._files = ExitStack()
        self._open: tuple[Path, Source] | None = None

    def read(self, task: Task) -> Page | Exception:
        try:
            if self._open is None or self._open[0] != task.path:
                self.close()
                self._open = task.path, self._files.enter_context(open_source(task.path, task.settings))
            return read_page(self._open[1], task.number, task.settings)
        except (UnreadableFile, OSError, ImportError) as error:
            return error

    def close(self) -> None:
        self._open = None
        self._files.close()


def to_document(pages: Iterable[Page]) -> Document:
    document = Document(tuple(pages))
    if not any(any(page.words) for page in document.pages):
        raise DamagedFile if any(page.problem == "damaged" for page in document.pages) else NoText
    return document


def read_page(source: Source, number: int, settings: Settings) -> Page:
    try:
        with decoding():
            content = source.load(number)
    except UnreadableFile as error:
        if source.page_count == 1 and not isinstance(error, DamagedFile):
            raise
        logger.info("Page %d cannot be decoded", number, exc_info=True)
        return Page(number, problem="damaged")
    if isinstance(content, ScannedPage):
        return replace(_recognise(content.scan, number, settings), width=content.size[0], height=content.size[1])
    return _gather(content, number, settings)


def _may_have_children() -> bool:
    """A task queue's workers may not."""
    from multiprocessing import current_process

    return not current_process().daemon


def _recognise(scan: Scan, number: int, settings: Settings) -> Page:
    """Reads an image, and moves the boxes from its pixels to the page's frame."""
    import cv2

    from recognition.pipeline import read_image

    try:
        page = read_image(scan.pixels, settings, number)
    except (ArithmeticError, LookupError, ValueError, cv2.error):
        # One freak image must not cost the other pages. A missing model or memory is another matter, and is raised.
        logger.exception("Page %d could not be recognised", number)
        return Page(number, problem="illegible")
    height, width = scan.pixels.shape[:2]
    left, top, right, bottom = scan.area
    if scan.area == (0, 0, width, height):
        return page
    across, down = (right - left) / width, (bottom - top) / height

    def moved(line: Line) -> Line:
        boxes = (
            Box(round(left + x0 * across), round(top + y0 * down), round(left + x1 * across), round(top + y1 * down))
            for x0, y0, x1, y1 in (word.box for word in line.words)
        )
        return Line(tuple(replace(word, box=box) for word, box in zip(line.words, boxes, strict=True)))

    return replace(page, blocks=tuple(replace(block, lines=tuple(map(moved, block.lines))) for block in page.blocks))


def _gather(content: TextPage, number: int, settings: Settings) -> Page:
    """A page's own text, with that of its pictures in their places."""
    blocks: list[Block] = []
    tables: dict[tuple[int, int], int] = {}
    pictures = count(1)
    found: tuple[Block, ...]
    problem: Problem | None = None
    for part in content.parts:
        if isinstance(part, LostPicture):
            problem = "illegible"
            continue
        if isinstance(part, Block):
            origin, found = 0, (part,)
        else:
            page = _recognise(part if content.size[0] else replace(part, area=Box(0, 0, 0, 0)), number, settings)
            origin, found = next(pictures), page.blocks if page.confidence >= PICTURE_CONFIDENCE else ()
        for block in found:
            if block.cell:  # each picture numbers its tables from 0
                table = tables.setdefault((origin, block.cell.table), len(tables))
                block = replace(block, cell=block.cell._replace(table=table))
            blocks.append(block)
    return Page(number, tuple(blocks), *content.size, source="text", rotation=content.rotation, problem=problem)
