"""The `edms` command. A subcommand's module is imported only when it runs, so `edms ocr` starts no Django."""

import io
import sys
from collections.abc import Sequence
from importlib import import_module

# name: (a module with `main(argv) -> int`, what it does)
COMMANDS = {
    "serve": ("edms.commands.serve", "run the site and its workers"),
    "worker": ("edms.commands.worker", "run more jobs, here or on another machine"),
    "backup": ("edms.commands.backup", "save the whole installation into one file"),
    "restore": ("edms.commands.restore", "fill an empty installation from a backup"),
    "verify": ("edms.commands.verify", "compare the files and hashes with the database"),
    "token": ("edms.commands.token", "print a user's API token"),
    "ocr": ("recognition.cli", "read scans and office files"),
    "route": ("edms.routing.cli", "rank departments for documents"),
    "glyphs": ("recognition.handwriting.cli", "read handwritten characters"),
    "form": ("recognition.forms.cli", "read filled forms"),
}


def usage() -> str:
    commands = "\n".join(f"  {name:<10}{summary}" for name, (_, summary) in COMMANDS.items())
    return f"usage: edms COMMAND [options]\n\n{commands}\n\n`edms COMMAND --help` explains a command."


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        # Windows gives a redirected stream a code page that may have no Cyrillic.
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    name, *arguments = (sys.argv[1:] if argv is None else argv) or ["--help"]
    if name in ("-h", "--help"):
        print(usage())
        return 0
    if name == "--version":
        from importlib.metadata import version  # slow to import

        print(version("edms"))
        return 0
    if name not in COMMANDS:
        print(f"edms: there is no command {name!r}\n\n{usage()}", file=sys.stderr)
        return 2
    return int(import_module(COMMANDS[name][0]).main(arguments))
