"""Measures how rows of letters tilt and bend."""

from dataclasses import dataclass

import numpy as np

from recognition.arrays import Numbers, quantile

_WIDEST_SKEW = 17.0
_POWERS = ((1, 0), (2, 0), (3, 0), (1, 1), (2, 1), (1, 2))  # of x and y
_LEAST_LETTERS = 150
_LEAST_BEND = 0.45


def _own_tilt(centres: Numbers, rows: Numbers) -> float:
    """The turn that the rows ask for each by itself; rough, but not fooled by columns that are out of step."""
    x, y = (values - (np.bincount(rows, values) / np.bincount(rows))[rows] for values in centres.T)
    return -float(np.degrees(np.arctan2(x @ y, x @ x)))


def find_skew(centres: Numbers, rows: Numbers, text_height: float) -> float:
    """Clockwise degrees that level the rows: the turn at which the letters' projection is sharpest."""
    if len(centres) < 8:
        return 0.0
    x, y = (centres - centres.mean(axis=0))[:: len(centres) // 1200 + 1].T

    def sharpness(degrees: float) -> float:
        levels = (y * np.cos(np.radians(degrees)) + x * np.sin(np.radians(degrees))) * (4 / text_height)
        counts = np.convolve(np.bincount((levels - levels.min()).astype(int)), (1, 2, 1))
        return float(counts @ counts)

    turns = np.arange(-_WIDEST_SKEW, _WIDEST_SKEW + 0.1, 0.5)
    if len(centres) >= _LEAST_LETTERS and len(centres) > 7 * (rows.max() + 1):
        turns = turns[np.argsort(np.abs(turns - _own_tilt(centres, rows)))[:3]]
    coarse = max(turns, key=sharpness)
    best = float(max(coarse + np.arange(-0.4, 0.41, 0.05), key=sharpness))
    drift = abs(np.tan(np.radians(best))) * np.ptp(x)
    return round(best, 2) if drift > 0.3 * text_height and sharpness(best) > 1.02 * sharpness(0) else 0.0


@dataclass(frozen=True)
class Bend:
    """A smooth field: how far below its straight place the text at each point lies."""

    centre: Numbers
    reach: Numbers
    weights: Numbers

    def terms(self, points: Numbers) -> Numbers:
        # Beyond the text nothing is known, so the field stays as it is at the edge.
        x, y = np.clip((points - self.centre) / self.reach, -1.1, 1.1).T
        return np.stack([x**across * y**down for across, down in _POWERS], axis=1)

    def sag(self, points: Numbers) -> Numbers:
        return np.asarray(self.terms(points) @ self.weights)


def find_bend(centres: Numbers, rows: Numbers, text_height: float) -> Bend | None:
    """The field that best straightens every row at once; None for a page that is flat already."""
    if len(centres) < _LEAST_LETTERS:
        return None
    low, high = centres.min(axis=0), centres.max(axis=0)
    flat = Bend((low + high) / 2, np.maximum(high - low, 20 * text_height) / 2, np.zeros(len(_POWERS)))
    table = np.column_stack([flat.terms(centres), centres[:, 1]])
    trust = np.ones(len(centres))
    for _ in range(3):
        # Each row has a level of its own, which subtracting its mean takes out.
        means = np.stack([np.bincount(rows, column * trust) for column in table.T], axis=1)
        relative = table - (means / np.maximum(np.bincount(rows, trust), 1e-9)[:, None])[rows]
        terms, levels = relative[:, :-1], relative[:, -1]
        weighted = terms.T * trust
        weights = np.linalg.solve(weighted @ terms + 0.3 * np.eye(len(_POWERS)), weighted @ levels)
        trust = 1 / (1 + ((levels - terms @ weights) / (0.15 * text_height)) ** 2)
    bend = Bend(flat.centre, flat.reach, weights)
    return bend if quantile(np.abs(bend.sag(centres)), 0.97) > _LEAST_BEND * text_height else None
