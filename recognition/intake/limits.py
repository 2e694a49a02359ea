"""What is refused as too large. Each limit is checked before the work that it guards."""

from recognition.errors import FileTooLarge, TooManyPages, TooManyPixels, UnpacksTooLarge

MEGABYTE = 1 << 20
MAX_BYTES = 200 * MEGABYTE
MAX_PAGES = 2_000
MAX_PIXELS = 200_000_000
MAX_UNPACKED_BYTES = 500 * MEGABYTE
MAX_XML_BYTES = 50 * MEGABYTE  # parsed, it takes about ten times as much
MAX_CHARACTERS = MAX_PAGES * 3_000  # for files with no fixed pages


def check_bytes(size: int) -> None:
    if size > MAX_BYTES:
        raise FileTooLarge(f"The file is larger than {MAX_BYTES // MEGABYTE} MB. Split it, or scan it at 300 dpi.")


def check_pages(count: int) -> None:
    if count > MAX_PAGES:
        raise TooManyPages(f"The file has more than {MAX_PAGES:,} pages. Split it.")


def check_characters(count: int) -> None:
    if count > MAX_CHARACTERS:
        raise TooManyPages(f"The file has more text than {MAX_PAGES:,} pages hold. Split it.")


def check_pixels(width: int, height: int) -> None:
    if width * height > MAX_PIXELS:
        raise TooManyPixels(
            f"An image of {width} × {height} pixels is over the limit of {MAX_PIXELS // 10**6} megapixels. "
            "Scan it at 300 dpi."
        )


def check_unpacked(size: int, limit: int) -> None:
    if size > limit:
        raise UnpacksTooLarge(f"The file's contents unpack to more than {limit // MEGABYTE} MB. Split it.")
