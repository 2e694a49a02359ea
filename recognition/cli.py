"""`edms ocr`: reads files from the command line, with no database and no Django."""

import argparse
import io
import os
import sys
from collections.abc import Callable, Generator, Iterator, Sequence
from contextlib import AbstractContextManager, closing, contextmanager, nullcontext
from itertools import islice
from pathlib import Path

from recognition.errors import UnreadableFile
from recognition.export.output import MEDIA_TYPES, render
from recognition.reading import PageReader, Task, count_pages, to_document
from recognition.result import Page
from recognition.settings import Settings

PROGRESS_FROM = 4  # pages
_PROBLEMS = {
    "damaged": "is damaged, and was left out",
    "low_resolution": "has too low a resolution to be read well",
    "faint": "is too faint to be read well",
    "blurred": "is too blurred to be read well",
    "illegible": "is hard to read; check its text",
}


def main(argv: Sequence[str] | None = None) -> int:
    """Returns 0 if every page of every file was read, 1 if not, and 2 for wrong arguments."""
    # Before NumPy loads: its thread pool would spin on every core, with nothing to do.
    for variable in ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"):
        os.environ.setdefault(variable, "1")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    try:
        options = _parse(argv)
    except SystemExit as exit:
        return int(exit.code or 0)
    try:
        return _run(options)
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:  # as after `| head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 1


def _parse(argv: Sequence[str] | None) -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="edms ocr", description="Reads scans, photos, PDFs and office files in Russian, Ukrainian and English."
    )
    parser.add_argument("files", nargs="+", type=Path, metavar="FILE")
    parser.add_argument("--out", type=Path, metavar="DIR", help="write DIR/STEM.FORMAT for each file, not to stdout")
    parser.add_argument("--jobs", type=int, default=_cores(), metavar="N", help="processes to use (default: all cores)")
    parser.add_argument("--no-correct", action="store_true", help="leave words as the network read them")
    parser.add_argument("--format", choices=MEDIA_TYPES, default="txt", help="what to write (default: txt)")
    options = parser.parse_intermixed_args(argv)
    options.files = list(dict.fromkeys(path for pattern in options.files for path in _expand(pattern)))
    if options.jobs < 1:
        parser.error("--jobs must be at least 1")
    if options.out:
        try:
            options.out.mkdir(parents=True, exist_ok=True)
        except OSError as error:
            parser.error(f"cannot use {options.out} as the output folder: {error.strerror}")
    elif options.format in ("pdf", "hocr") and len(options.files) > 1:
        parser.error(f"--format {options.format} with several files needs --out")
    elif options.format == "pdf" and sys.stdout.isatty():
        parser.error("--format pdf needs --out, or stdout sent to a file")
    return options


def _cores() -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    return min(cores or 1, 61)  # the most that Windows allows a pool


def _expand(pattern: Path) -> list[Path]:
    """Windows shells leave wildcards to the program."""
    is_pattern = set(pattern.name) & set("*?") and not os.path.lexists(pattern)
    return (sorted(pattern.parent.glob(pattern.name.replace("**", "*"))) if is_pattern else []) or [pattern]


def _run(options: argparse.Namespace) -> int:
    counts: dict[Path, int] = {}
    for path in options.files:
        try:
            counts[path] = count_pages(path)
        except (UnreadableFile, OSError) as error:
            _report(path, error)
    complete = len(counts) == len(options.files)
    targets = _targets(options.files, options.out, options.format) if options.out else {}
    settings = Settings(correct=not options.no_correct)
    tasks = [Task(path, number, settings) for path, count in counts.items() for number in range(1, count + 1)]
    with closing(_results(tasks, options.jobs)) as results, _progress(len(tasks)) as (advance, aside):
        for path, count in counts.items():
            pages = []
            for page in islice(results, count):
                pages.append(page)
                advance()
            with aside():
                complete &= _deliver(path, pages, options.format, targets.get(path))
    return 0 if complete else 1


def _results(tasks: list[Task], jobs: int) -> Generator[Page | Exception, None, None]:
    if (jobs := min(jobs, len(tasks))) > 1:
        from recognition.parallel import run

        yield from run(tasks, jobs)
    else:
        with closing(PageReader()) as reader:
            yield from map(reader.read, tasks)


@contextmanager
def _progress(pages: int) -> Iterator[tuple[Callable[[], object], Callable[[], AbstractContextManager[object]]]]:
    """Gives a function that counts a page, and a context in which to print without breaking the bar."""
    if pages < PROGRESS_FROM or not sys.stderr.isatty():
        yield (lambda: None), nullcontext
        return
    from tqdm import tqdm

    with tqdm(total=pages, unit="page", leave=False) as bar:
        yield bar.update, bar.external_write_mode


def _deliver(path: Path, results: list[Page | Exception], format: str, target: Path | None) -> bool:
    """Writes one file's output, and tells whether all of the file is in it."""
    try:
        for result in results:
            if isinstance(result, Exception):
                raise result
        document = to_document(page for page in results if isinstance(page, Page))
        output = render(path, document, format, path.name)
    except (UnreadableFile, OSError, ImportError) as error:
        _report(path, error)
        return False
    for page in document.pages:
        if page.problem:
            _report(path, f"Page {page.number} {_PROBLEMS[page.problem]}.")
    if target is None:
        sys.stdout.buffer.write(output)
        sys.stdout.buffer.flush()
    else:
        try:
            target.write_bytes(output)
        except OSError as error:
            _report(target, error)
            return False
        if target.name != f"{path.stem}.{format}":
            _report(path, f"Written to {target}, since {path.stem}.{format} is taken.")
    return all(page.problem != "damaged" for page in document.pages)


def _targets(files: list[Path], folder: Path, extension: str) -> dict[Path, Path]:
    """DIR/STEM.EXT, or DIR/STEM-2.EXT and so on where that would overwrite an input or another file's output."""

    def key(path: Path) -> str:
        return os.path.realpath(path).casefold()

    plain = {file: folder / f"{file.stem}.{extension}" for file in files}
    taken, reserved = set(map(key, files)), set(map(key, plain.values()))
    targets = {}
    for file, target in plain.items():
        copy = 1
        while key(target) in taken or (copy > 1 and key(target) in reserved):
            copy += 1
            target = folder / f"{file.stem}-{copy}.{extension}"
        taken.add(key(target))
        targets[file] = target
    return targets


def _report(path: Path, message: object) -> None:
    if isinstance(message, OSError):
        message = f"{message.strerror or message}."
    print(f"{path}: {message}", file=sys.stderr)
