"""Reads a field of several characters.

The committee scores every run of neighbouring pieces as a character, and the best division wins. That undoes false
cuts inside П, Н and Ц and rejoins broken strokes.
"""

import math
from typing import NamedTuple

from recognition.arrays import Image, Numbers
from recognition.handwriting.alphabets import Alphabet
from recognition.handwriting.characters import Glyph, as_glyph, chances_of
from recognition.handwriting.ink import ink_of, resize, trim
from recognition.handwriting.pieces import HEIGHT, candidates, pieces_of, square_of

_LONGEST = 100  # heights; anything longer is a rule or a smudge
# Costs, as negative logarithms of chances.
_CUT_COST = 1.0
_GAP_COST = 12.0  # for a gap as wide as a character is high
_LEAVING_COST = 40.0  # for leaving out a character's worth of ink


class _Step(NamedTuple):
    start: int
    stop: int
    cost: float
    chances: Numbers | None  # None leaves the piece out, as a full stop or a speck


def _steps(ink: Image, alphabet: Alphabet) -> list[_Step]:
    pieces, height = pieces_of(ink)
    usual_ink = sum(len(piece.xs) for piece in pieces) / max(ink.shape[1] / height, 1)
    steps = [_Step(at, at + 1, _LEAVING_COST * len(piece.xs) / usual_ink, None) for at, piece in enumerate(pieces)]
    runs = []
    for run, gap in candidates(pieces, height, alphabet):
        own = pieces[run]
        tall = (max(part.ys.max() for part in own) - min(part.ys.min() for part in own)) / height
        cut = any(part.contour == later.contour for part in own for later in pieces[run.stop : run.stop + 3])
        runs.append((run, _CUT_COST * cut + _GAP_COST * gap / height + 25 * max(0.6 - tall, 0)))
    chances = chances_of([square_of(ink, pieces[run]) for run, _ in runs], alphabet)
    for (run, cost), own_chances in zip(runs, chances, strict=True):
        steps.append(_Step(run.start, run.stop, cost - math.log(own_chances.max() + 1e-9), own_chances))
    return sorted(steps, key=lambda step: step.stop)


def read_field(image: Image, alphabet: Alphabet, length: int | None = None) -> list[Glyph]:
    """Read one line of separate or touching characters; full stops and specks are left out.

    With `length`, the field is cut into that many characters, or into as many as its ink allows. Blank paper gives [].
    """
    chances_of([], alphabet)  # refuses an unknown alphabet, even for a blank field
    if length is not None and length < 1:
        raise ValueError(f"length must be at least 1, not {length}.")
    ink = trim(ink_of(image))
    if not ink.size or ink.shape[1] > _LONGEST * len(ink):
        return []
    steps = _steps(resize(ink, ink.shape[1] * HEIGHT / len(ink), HEIGHT), alphabet)
    # pieces used -> characters made -> the cheapest way there
    ways: dict[int, dict[int, tuple[float, tuple[Numbers, ...]]]] = {0: {0: (0.0, ())}}
    for step in steps:
        known = ways.setdefault(step.stop, {})
        for cost, read in ways[step.start].values():
            longer = read if step.chances is None else (*read, step.chances)
            if len(longer) not in known or cost + step.cost < known[len(longer)][0]:
                known[len(longer)] = cost + step.cost, longer
    whole = ways[steps[-1].stop]
    _, best = whole[min(length, max(whole))] if length else min(whole.values(), key=lambda way: way[0])
    return [as_glyph(chances, alphabet) for chances in best]
