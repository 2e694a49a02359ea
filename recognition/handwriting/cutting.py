"""Reads a field of several characters.

The quickest network scores every run of neighbouring pieces as a character, and the best division wins. That undoes
false cuts inside П, Н and Ц and rejoins broken strokes. The whole committee then names the characters.
"""

import math
from typing import NamedTuple

from recognition.arrays import Image
from recognition.handwriting.alphabets import Alphabet
from recognition.handwriting.characters import Glyph, as_glyph, chances_of
from recognition.handwriting.ink import ink_of, resize, trim
from recognition.handwriting.pieces import HEIGHT, candidates, pieces_of, slant_of, square_of

_LONGEST = 100  # heights; anything longer is a rule or a smudge
_SURE = 0.9
# Costs, as negative logarithms of chances.
_CUT_COST = 0.3
_GAP_COST = 12.0  # for a gap as wide as a character is high
_LEAVING_COST = 40.0  # for leaving out a character's worth of ink


class _Step(NamedTuple):
    start: int
    stop: int
    cost: float
    square: Image | None = None  # None leaves the piece out, as a full stop or a speck
    chance: float = 1


class _Way(NamedTuple):
    cost: float
    characters: tuple[_Step, ...]

    def lacks(self, length: int | None) -> int:
        return length - len(self.characters) if length else 0


def _steps(ink: Image, alphabet: Alphabet, slant: float, finely: bool) -> list[_Step]:
    pieces, height = pieces_of(ink, slant, finely)
    usual_ink = sum(len(piece.xs) for piece in pieces) / max(ink.shape[1] / height, 1)
    steps = [_Step(at, at + 1, _LEAVING_COST * len(piece.xs) / usual_ink) for at, piece in enumerate(pieces)]
    runs = list(candidates(pieces, height, alphabet))
    squares = [square_of(ink, pieces[run]) for run, _ in runs]
    chances = chances_of(squares, alphabet, quickly=True).max(axis=1).tolist()
    for (run, gap), square, chance in zip(runs, squares, chances, strict=True):
        own = pieces[run]
        tall = (max(part.ys.max() for part in own) - min(part.ys.min() for part in own)) / height
        cut = any(part.contour == later.contour for part in own for later in pieces[run.stop : run.stop + 3])
        cost = _CUT_COST * cut + _GAP_COST * gap / height + 25 * max(0.6 - tall, 0) - math.log(chance + 1e-9)
        steps.append(_Step(run.start, run.stop, cost, square, chance))
    return sorted(steps, key=lambda step: step.stop)


def _cheapest(steps: list[_Step], length: int | None) -> _Way:
    ways = {0: {0: _Way(0, ())}}  # pieces used -> characters made -> the cheapest way there
    for step in steps:
        known = ways.setdefault(step.stop, {})
        for cost, characters in ways[step.start].values():
            longer = characters if step.square is None else (*characters, step)
            if len(longer) not in known or cost + step.cost < known[len(longer)].cost:
                known[len(longer)] = _Way(cost + step.cost, longer)
    whole = ways[steps[-1].stop]
    return whole[min(length, max(whole))] if length else min(whole.values(), key=lambda way: way.cost)


def cut_and_read(image: Image, alphabet: Alphabet, length: int | None = None, *, persist: bool) -> list[Glyph]:
    """With `persist`, a doubtful field is cut again into thin slices, which takes several times as long."""
    ink = trim(ink_of(image))
    if not ink.size or ink.shape[1] > _LONGEST * len(ink):
        return []
    ink = resize(ink, ink.shape[1] * HEIGHT / len(ink), HEIGHT)
    slant = slant_of(ink)
    way = _cheapest(_steps(ink, alphabet, slant, finely=False), length)
    # Neighbours that lean differently part along the upright.
    for across in dict.fromkeys((0.0, slant)) if persist else ():
        if way.lacks(length) or any(step.chance < _SURE for step in way.characters):
            finer = _cheapest(_steps(ink, alphabet, across, finely=True), length)
            way = min(way, finer, key=lambda one: (one.lacks(length), one.cost))
    squares = [step.square for step in way.characters if step.square is not None]
    return [as_glyph(chances, alphabet) for chances in chances_of(squares, alphabet)]


def read_field(image: Image, alphabet: Alphabet, length: int | None = None) -> list[Glyph]:
    """Read one line of separate or touching characters; full stops and specks are left out.

    With `length`, the field is cut into that many characters, or into as many as its ink allows. Blank paper gives [].
    """
    chances_of([], alphabet)  # refuses an unknown alphabet, even for a blank field
    if length is not None and length < 1:
        raise ValueError(f"length must be at least 1, not {length}.")
    return cut_and_read(image, alphabet, length, persist=True)
