"""Plain text."""

import re
from typing import BinaryIO

from recognition.intake import limits
from recognition.intake.encoding import decode
from recognition.intake.office.flow import Item

WRAPPED_WIDTH = 100  # in a file with longer lines, each line is a paragraph


def parse(stream: BinaryIO) -> list[Item]:
    data = stream.read(4 * limits.MAX_CHARACTERS + 4)
    limits.check_characters(len(data) // 4)
    text = decode(data)
    limits.check_characters(len(text))
    lines = [line.strip() for line in text.splitlines()]
    if max(map(len, lines), default=0) > WRAPPED_WIDTH:
        return list(lines)
    # In wrapped text a paragraph goes on where a line starts in lower case, and not as a list item.
    return list(re.split(r"\n(?![a-zа-яёіїєґ](?![.)]))", "\n".join(lines)))
