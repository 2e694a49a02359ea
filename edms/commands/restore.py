import argparse
from pathlib import Path

from edms.commands import explaining_errors, start_django


@explaining_errors
def main(argv: list[str]) -> int:
    parser = argparse.ArgumentParser(
        prog="edms restore", description="Fill an empty installation, on either database, from a backup."
    )
    parser.add_argument("file", type=Path, help="what `edms backup` wrote")
    path = parser.parse_args(argv).file
    start_django()
    from edms.operations.backups.restoring import restore

    summary = restore(path)
    print(f"Restored {summary.rows} rows and {summary.files} files. `edms verify` checks them.")
    return 0
