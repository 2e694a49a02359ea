"""`edms form`: reads filled forms from the command line, with no database and no Django."""

import argparse
import json
import re
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from recognition import UnreadableFile, count_pages
from recognition.cli import _expand, _report
from recognition.forms import FilledForm, Form, InvalidForm, examples, read_form, to_json, to_xlsx
from recognition.intake.encoding import decode

_BLANK_SUFFIXES = (".png", ".jpg", ".jpeg", ".pdf", ".tif", ".tiff")


def main(argv: Sequence[str] | None = None) -> int:
    """Returns 0 if every page was read, 1 if any was refused, and 2 for wrong arguments or a wrong definition."""
    try:
        options = _parser().parse_args(argv)
        return _read(options) if options.command == "read" else _write_example(options)
    except SystemExit as exit:
        return int(exit.code or 0)
    except KeyboardInterrupt:
        return 130


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="edms form", description="Reads the fields of filled forms.")
    commands = parser.add_subparsers(dest="command", required=True)
    read = commands.add_parser("read", help="read scans or photos, and print their values as JSON")
    read.add_argument("files", nargs="+", type=Path, metavar="FILE")
    read.add_argument(
        "--form",
        action="append",
        required=True,
        type=Path,
        metavar="NAME.json",
        help="a definition, with its blank beside it as NAME.png, .jpg, .pdf or .tif; repeat it for several forms",
    )
    read.add_argument("--out", type=Path, metavar="FILE", help="write a .json or .xlsx file instead")
    example = commands.add_parser("example", help="write a ready form: its definition, and its blank to print")
    example.add_argument("name", choices=("envelope", "certificate"))
    example.add_argument("--out", type=Path, default=Path(), metavar="DIR", help="where (default: here)")
    example.add_argument("--length", type=int, metavar="N", help="digits in the envelope's code (default: 6)")
    example.add_argument("--codes", type=Path, metavar="FILE", help="the valid codes: text or CSV, one code a line")
    return parser


@contextmanager
def _stopping_at(path: object) -> Iterator[None]:
    """For faults after which no work can be done."""
    try:
        yield
    except (ValueError, UnreadableFile, OSError) as error:
        _report(Path(str(path)), error)
        raise SystemExit(2) from error


def _load(path: Path) -> Form:
    with _stopping_at(path):
        try:
            definition = json.loads(decode(path.read_bytes()))
        except json.JSONDecodeError as error:
            raise InvalidForm(f"Line {error.lineno} is not valid JSON: {error.msg}.") from error
        beside = (file for file in sorted(path.parent.iterdir()) if file.stem == path.stem)
        if not (blank := next((file for file in beside if file.suffix.lower() in _BLANK_SUFFIXES), None)):
            raise InvalidForm(f"Its blank is missing: put {path.stem}.png, .jpg, .pdf or .tif beside it.")
        try:
            return Form(definition, blank)
        except UnreadableFile as error:
            raise InvalidForm(f"Its blank, {blank.name}, was refused. {error}") from error


def _check_output(out: Path, inputs: list[Path]) -> None:
    with _stopping_at(out):
        if out.suffix.lower() not in (".json", ".xlsx"):
            raise ValueError("The name after --out must end in .json or .xlsx.")
        if out.resolve() in [path.resolve() for path in inputs]:
            raise ValueError("This is one of the inputs. Give --out another name.")
        out.parent.mkdir(parents=True, exist_ok=True)


def _read(options: argparse.Namespace) -> int:
    files = list(dict.fromkeys(path for pattern in options.files for path in _expand(pattern)))
    if options.out:
        _check_output(options.out, [*files, *options.form])
    forms = [_load(path) for path in options.form]
    pages = [page for path in files for page in _read_file(path, forms)]
    results = [page for page in pages if page]
    if options.out and options.out.suffix.lower() == ".xlsx":
        output = to_xlsx(results)
    else:
        output = (to_json(results) + "\n").encode("utf-8", "replace")
    if not options.out:
        sys.stdout.buffer.write(output)
    elif results:
        with _stopping_at(options.out):
            options.out.write_bytes(output)
    return 0 if all(pages) else 1


def _read_file(path: Path, forms: list[Form]) -> Iterator[FilledForm | None]:
    """None stands for what was refused."""
    try:
        count = count_pages(path)
    except (UnreadableFile, OSError) as error:
        _report(path, error)
        yield None
        return
    for number in range(1, count + 1):
        try:
            yield read_form(path, forms, number)
        except (UnreadableFile, OSError) as error:
            _report(path, f"Page {number}: {error}")
            yield None


def _write_example(options: argparse.Namespace) -> int:
    length = 6 if options.length is None else options.length
    with _stopping_at(options.codes):
        codes = _read_codes(options.codes, length) if options.codes else []
    with _stopping_at(options.name):
        if options.name == "certificate" and (options.codes or options.length is not None):
            raise ValueError("--length and --codes are for the envelope.")
        definition, blank = examples.envelope(length, codes) if options.name == "envelope" else examples.certificate()
    text = json.dumps(definition, ensure_ascii=False, indent=2) + "\n"
    files = {options.out / f"{options.name}.json": text.encode(), options.out / f"{options.name}.png": blank}
    for path in files:
        with _stopping_at(path):
            if path.exists():
                raise ValueError("This file exists. Remove it, or give --out another folder.")
    for path, content in files.items():
        with _stopping_at(path):
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)
        print(path)
    return 0


def _read_codes(path: Path, length: int) -> list[str]:
    """Each line's first cell of `length` digits. Titles may come before the codes; later, only lines without digits."""
    codes: list[str] = []
    for number, line in enumerate(decode(path.read_bytes()).splitlines(), 1):
        cells = [re.sub(r"[\s\"'=\ufeff\u200b]", "", cell) for cell in re.split(r"[;,\t|]", line)] + line.split()[:1]
        if code := next((cell for cell in cells if re.fullmatch(f"[0-9]{{{length}}}", cell)), None):
            codes.append(code)
        elif any(cell.isdecimal() for cell in cells) or (codes and re.search(r"\d", line)):
            raise ValueError(f"Line {number} has no code of {length} digits: {line.strip()[:60]}")
    if not codes:
        raise ValueError(f"There is no code of {length} digits here. Save the list as text or CSV, one code a line.")
    return codes
