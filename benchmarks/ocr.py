"""`python -m benchmarks.ocr FOLDER`: accuracy, time and memory beside Tesseract's, in one run.

FOLDER holds page images, each with its text as NAME.txt. Names that start with uk_ or en_ tell Tesseract the language.
"""

import argparse
import shutil
import tempfile
from pathlib import Path

from benchmarks.processes import Cost, edms_ocr, measure
from benchmarks.scoring import error_rate, transcribed_pages, transcription

_LANGUAGES = {"uk": "ukr+eng", "en": "eng"}


def run_ours(pages: list[Path], scratch: Path) -> tuple[list[str], Cost]:
    cost = edms_ocr(pages, scratch)
    return [(scratch / f"{page.stem}.txt").read_text("utf-8") for page in pages], cost


def run_tesseract(pages: list[Path], scratch: Path, language: str) -> tuple[list[str], Cost]:
    """One process for all the pages, so that it starts once, as ours does."""
    listing = scratch / "pages.list"
    listing.write_text("".join(f"{page.resolve()}\n" for page in pages), "utf-8")
    cost = measure(["tesseract", listing, scratch / "tesseract", "-l", language, "--psm", "1"])
    return (scratch / "tesseract.txt").read_text("utf-8").split("\f")[: len(pages)], cost


def compare(name: str, pages: list[Path], language: str) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        runs = {"edms": run_ours(pages, Path(scratch)), "tesseract": run_tesseract(pages, Path(scratch), language)}
    peer = runs["tesseract"][1]
    for engine, (texts, cost) in runs.items():
        errors = error_rate(list(zip(map(transcription, pages), texts, strict=True)))
        print(
            f"{name:14}{len(pages):6} {engine:10}{errors:8.2%}{cost.cpu:8.2f}{cost.wall:8.2f}{cost.memory:6.0f}"
            f"{peer.cpu / cost.cpu:8.1f}",
            flush=True,
        )


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--only", metavar="GROUP", help="only the pages whose names start with GROUP_")
    options = parser.parse_args()
    if not shutil.which("tesseract"):
        raise SystemExit("Tesseract is not installed, with its Russian and Ukrainian data.")
    print(f"{'group':14}{'pages':>6} {'engine':10}{'CER':>8}{'CPU s':>8}{'wall s':>8}{'MB':>6}{'faster':>8}")
    for name, pages in transcribed_pages(options.folder).items():
        if options.only in (None, name):
            compare(name, pages, _LANGUAGES.get(name, "rus+eng"))
            compare(f"{name}, first", pages[:1], _LANGUAGES.get(name, "rus+eng"))


if __name__ == "__main__":
    main()
