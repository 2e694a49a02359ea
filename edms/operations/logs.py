"""One log for a server and its workers. Only the server writes the file, so it can be rotated on Windows too."""

import logging
import re
from logging.handlers import RotatingFileHandler
from pathlib import Path

from django.conf import settings

LINE = re.compile(r"\S+ \S+ (DEBUG|INFO|WARNING|ERROR|CRITICAL) ([\w.-]+): (.*)")


def log_file() -> Path:
    return Path(settings.EDMS_HOME) / "logs" / "edms.log"


def keep_in_file() -> None:
    log_file().parent.mkdir(exist_ok=True)
    handler = RotatingFileHandler(log_file(), maxBytes=10_000_000, backupCount=5, encoding="utf-8")
    handler.setFormatter(logging.Formatter(settings.EDMS_LOG_FORMAT))
    logging.root.addHandler(handler)


def relay(line: str) -> None:
    """Log a line of a worker's error stream: one of its own records, or part of a traceback."""
    if record := LINE.fullmatch(line):
        logging.getLogger(record[2]).log(logging.getLevelNamesMapping()[record[1]], "%s", record[3])
    elif line:
        logging.getLogger("edms.operations.worker").warning("%s", line)
