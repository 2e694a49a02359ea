"""Finds where lines really end, beyond the letters that were chained."""

from dataclasses import replace

from recognition.arrays import Image, Numbers, runs
from recognition.segmentation.baseline import TextLine

_STRAY_GAP = 1.6


def _reach(inked: Numbers, barred: Numbers, widest_gap: float) -> int:
    """How far ink goes on from a line's end, before a gap or a barrier."""
    if barred.any():
        inked = inked[: (barred > 0).argmax()]
    reached = 0
    for start, end in zip(*runs(inked), strict=True):
        if start - reached > widest_gap:
            break
        reached = end
    return int(reached)


def extend_lines(lines: list[TextLine], mask: Image, walls: Image) -> list[TextLine]:
    """Stretch lines over the dashes, dots and damaged letters at their ends."""
    taken = walls.copy()

    def band(line: TextLine, x: float, above: float = 1.2, below: float = 0.05) -> slice:
        base = float(line.baseline(x))
        top = min(max(int(base - above * line.body), 0), len(mask) - 1)
        return slice(top, max(int(base + below * line.body), top) + 1)

    def claim(line: TextLine, start: float, end: float) -> None:
        taken[band(line, start, 0.7, -0.3), int(start) : int(end)] = 255

    for line in lines:
        edge = min(3 * line.body, line.right - line.left)
        claim(line, line.left, line.left + edge)
        claim(line, line.right - edge, line.right)
    extended = []
    for line in lines:
        span = int(14 * line.body)
        before = band(line, line.left), slice(max(int(line.left) - span, 0), int(line.left))
        after = band(line, line.right), slice(int(line.right), int(line.right) + span)
        gap = _STRAY_GAP * line.body
        left = line.left - _reach(
            mask[before].max(axis=0, initial=0)[::-1], taken[before].max(axis=0, initial=0)[::-1], 2.4 * gap
        )
        right = line.right + _reach(mask[after].max(axis=0, initial=0), taken[after].max(axis=0, initial=0), gap)
        claim(line, left, line.left)
        claim(line, line.right, right)
        extended.append(replace(line, left=left, right=right))
    return extended
