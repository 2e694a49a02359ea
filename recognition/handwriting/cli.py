"""`edms glyphs`: reads one handwritten character from each image."""

import argparse
import sys
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from recognition.errors import UnknownFormat, UnreadableFile
from recognition.handwriting.alphabets import ALPHABETS
from recognition.handwriting.characters import classify
from recognition.reading import page_image

_SUFFIXES = {".png", ".jpg", ".jpeg", ".tif", ".tiff", ".bmp", ".gif", ".webp", ".avif", ".jp2", ".heic", ".heif"}
_LONGEST_SIDE = 1200


def _images_in(folder: Path) -> list[Path]:
    files = (path for path in folder.rglob("*") if path.suffix.lower() in _SUFFIXES and not path.name.startswith("."))
    return sorted(path for path in files if path.is_file())


def main(argv: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(
        prog="edms glyphs",
        description="Read one handwritten character from each image, dark on light. "
        "Prints path, label and probability, with tabs between them. A blank image has an empty label.",
    )
    parser.add_argument("--alphabet", choices=list(ALPHABETS), required=True)
    parser.add_argument("paths", nargs="+", type=Path, metavar="FOLDER|IMAGE", help="folders include their subfolders")
    options = parser.parse_args(argv)
    failed = False
    for given in options.paths:
        for path in (given.is_dir() and _images_in(given)) or [given]:
            try:
                if path.is_dir():
                    raise UnreadableFile("The folder has no images.")
                if (image := page_image(path, 1, longest_side=_LONGEST_SIDE)) is None:
                    raise UnknownFormat("The file is not an image.")
            except (UnreadableFile, OSError) as error:
                print(f"{path}: {getattr(error, 'strerror', None) or error}", file=sys.stderr)
                failed = True
                continue
            (glyph,) = classify([np.asarray(image)], options.alphabet)
            print(f"{path}\t{glyph.label}\t{glyph.probability:.4f}")
    return int(failed)
