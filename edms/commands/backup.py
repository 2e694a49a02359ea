import argparse
import sys
from datetime import datetime
from pathlib import Path

from django.core.management import CommandError

from edms.commands import explaining_errors, start_django


@explaining_errors
def main(argv: list[str]) -> int:
    parser = argparse.ArgumentParser(
        prog="edms backup", description="Save the database and the files into one ZIP file. The site may be running."
    )
    parser.add_argument(
        "path", type=Path, nargs="?", default=Path(), help="a new file, or a folder (default: this one)"
    )
    path = parser.parse_args(argv).path
    start_django()
    from edms.operations.backups.saving import save

    if path.is_dir():
        path /= f"edms-{datetime.now():%Y%m%d-%H%M%S}.zip"
    if path.exists():
        raise CommandError(f"{path} exists already. Name a new file, or a folder.")
    if not path.parent.is_dir():  # perhaps a share that is not mounted
        raise CommandError(f"there is no folder {path.parent}.")
    summary = save(path)
    print(f"Saved {summary.rows} rows and {summary.files} files to {path}")
    for problem in summary.problems:
        print(f"edms backup: {problem}", file=sys.stderr)
    return 1 if summary.problems else 0
