"""A spreadsheet runs a CSV cell that starts like a formula. An apostrophe before it keeps it text."""

import re

FORMULA = re.compile(r"'*\s*[=+\-@]")


def escape(text: str) -> str:
    return f"'{text}" if FORMULA.match(text) else text


def unescape(text: str) -> str:
    return text.removeprefix("'") if FORMULA.match(text) else text
