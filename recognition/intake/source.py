"""What every kind of file is turned into."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple, Protocol

from recognition.result import Block, Box

if TYPE_CHECKING:
    import numpy as np
    from numpy.typing import NDArray
    from PIL.Image import Image

    Pixels = NDArray[np.uint8]

Size = tuple[int, int]


@dataclass(frozen=True, slots=True)
class Scan:
    """An image for the engine to read: grey or RGB, with square pixels."""

    pixels: "Pixels"
    area: Box  # where it lies in the page's frame


class LostPicture:
    """Stands for a pasted image that cannot be decoded, and may have held text."""


Part = Block | Scan | LostPicture


class ScannedPage(NamedTuple):
    size: Size
    scan: Scan


class TextPage(NamedTuple):
    """A page that holds its own text, perhaps with scans pasted in between."""

    size: Size
    parts: Iterable[Part]
    rotation: int = 0


class Source(Protocol):
    """An open file. Pages count from 1; one that cannot be decoded raises `DamagedFile`."""

    page_count: int

    def load(self, number: int) -> ScannedPage | TextPage: ...

    def picture(self, number: int, longest_side: int | None) -> "Image | None": ...

    def close(self) -> None: ...
