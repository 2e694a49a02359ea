"""Groups the lines of one column into paragraphs."""

import re
from itertools import pairwise
from statistics import median

from recognition.segmentation.rows import Phrase

MARKER = re.compile(r"[-–•*§]|\(?(\d{1,2}(\.\d{1,2})*|[^\W\d]|[ІVХі]{1,4})[.)]|\d{1,2}(\.\d{1,2})+")


def split_paragraphs(lines: list[Phrase]) -> list[list[Phrase]]:
    if len(lines) < 2:
        return [lines] if lines else []
    pitches = sorted(below.baseline - above.baseline for above, below in pairwise(lines))
    usual_pitch = min(pitches[len(pitches) // 3], 4.8 * median(line.body for line in lines))
    margins = sorted(line.right for line in lines)
    right = margins[int(0.85 * len(margins))]
    paragraphs = [[lines[0]]]
    for above, line in pairwise(lines):
        if line.baseline - above.baseline > 1.35 * usual_pitch or _starts_afresh(above, line, right):
            paragraphs.append([])
        paragraphs[-1].append(line)
    return paragraphs


def _starts_afresh(above: Phrase, line: Phrase, right: float) -> bool:
    first, last = line.tokens[0], above.tokens[-1].text
    if last.endswith("-") and len(last) > 1:
        return False
    closed = last[-1] in ".:;!?"
    had_room = right - above.right > first.right - first.left + 2 * line.body
    if MARKER.fullmatch(first.text) and (closed or had_room):
        return True
    if first.text[0].islower() and not closed:
        return False
    centred = abs(above.left + above.right - line.left - line.right) < 3 * line.body
    if centred and had_room and not closed and abs(above.body - line.body) < 0.2 * line.body:
        return False
    return had_room or (closed and line.left - above.left > 1.5 * line.body)
