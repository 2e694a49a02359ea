"""Leaves out black office stamps, such as a ministry's «ЗАРЕГИСТРИРОВАНО»: they are not the document's words."""

import re

from recognition.arrays import Image
from recognition.segmentation.rows import Phrase

_HEADING = re.compile(r"ЗАРЕГИСТРИРОВАНО|ЗАРЕЄСТРОВАНО|(КОПИЯ )?ВЕРН[АО]|ВХОДЯЩИЙ( №)?")
_REACH = 7  # in the heading's letter heights
_PALE = 0.8


def _frame(heading: Phrase, across: Image, down: Image) -> tuple[float, float, float, float] | None:
    """The box round a heading, if it has rules on at least three sides."""
    x, y, reach = int((heading.left + heading.right) / 2), int(heading.top), int(_REACH * heading.body)
    left, right = int(max(heading.left, 0)), int(heading.right)
    rays = (
        down[y, max(left - reach, 0) : left][::-1],
        across[max(y - reach, 0) : y, x][::-1],
        down[y, right : right + reach],
        across[y : y + 2 * reach, x],
    )
    if sum(bool(ray.any()) for ray in rays) < 3:
        return None
    to_left, to_top, to_right = (int(ray.argmax()) if ray.any() else reach // 2 for ray in rays[:3])
    # Blanks to fill in are rules too, so the bottom edge is the last one.
    to_bottom = int(rays[3].nonzero()[0][-1]) if rays[3].any() else reach
    return left - to_left, y - to_top, right + to_right, y + min(to_bottom, reach * 1.2)


def stamped_phrases(phrases: list[Phrase], across: Image, down: Image, darkness: float) -> set[Phrase]:
    """Print says these words too, so a stamp must also have a frame or be paler than the text."""
    stamped: set[Phrase] = set()
    for heading in (phrase for phrase in phrases if _HEADING.fullmatch(phrase.text)):
        if not (0 <= heading.top < len(across) and 0 <= heading.left + heading.right < 2 * across.shape[1]):
            continue
        frame = _frame(heading, across, down)
        lightest = darkness * (2 if frame else _PALE)
        if heading.tokens[0].darkness > lightest:
            continue
        reach = 0.6 * _REACH * heading.body
        left, top, right, bottom = frame or (
            heading.left - reach,
            heading.top - reach,
            heading.right + reach,
            heading.baseline + reach,
        )
        stamped |= {
            phrase
            for phrase in phrases
            if left - phrase.body < phrase.left
            and phrase.right < right + phrase.body
            and top < phrase.baseline - phrase.body / 2 < bottom
            and phrase.tokens[0].darkness < lightest
        }
    return stamped
