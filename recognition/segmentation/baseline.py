"""A text line, and the fitting of its baseline, which may curve."""

from dataclasses import dataclass, replace

import numpy as np

from recognition.arrays import Numbers, quantile

_KNOT_SPACING = 14


@dataclass(frozen=True)
class TextLine:
    left: float
    right: float
    knots: Numbers  # x of the baseline's corners
    levels: Numbers  # their y
    body: float  # the height of most of its letters
    letters: Numbers  # their boxes

    def baseline(self, x: Numbers | float) -> Numbers:
        return np.asarray(np.interp(x, self.knots, self.levels))

    def shortened(self, bodies: float) -> "TextLine":
        return replace(self, right=min(self.right, self.left + bodies * self.body))

    def upside_down(self, shape: tuple[int, ...]) -> "TextLine":
        """The same line on the page turned by 180 degrees."""
        height, width = shape
        letters = np.array([width, height] * 2) - self.letters[::-1, [2, 3, 0, 1]]
        turned = fit_line(letters)
        return replace(turned, left=width - self.right, right=width - self.left)


def fit_line(letters: Numbers) -> TextLine:
    left, top, right, bottom = letters.T
    x = (left + right) / 2
    start, end = float(left.min()), float(right.max())
    rough = quantile(bottom - top, 0.35)
    length = (end - start) / rough
    knots = np.linspace(start, end, int(length / _KNOT_SPACING) + 2)
    if len(letters) < 6 or length < 9:
        levels = np.full(len(knots), quantile(bottom[bottom - top >= rough], 0.3))
    else:
        # The fit follows the letters' feet, and trusts less at each round those that hang lower.
        degree = 1 if length < 25 or len(letters) < 14 else 2 if length < 50 or len(letters) < 30 else 4
        terms = np.vander((x - start) / (end - start) * 2 - 1, degree + 1)
        stiffness = np.diag([0.04] * (degree - 1) + [300 / length**2, 1e-6])
        trust = np.where(np.abs(bottom - top - rough) < 0.2 * rough, 1, 0.25)
        for tolerance in (0.25, 0.12, 0.1):
            weighted = terms.T * trust
            weights = np.linalg.solve(weighted @ terms + stiffness, weighted @ bottom)
            trust = 1 / (1 + ((bottom - terms @ weights) / (tolerance * rough)) ** 2) ** 2 + 1e-3
        levels = np.vander(np.linspace(-1, 1, len(knots)), degree + 1) @ weights
    body = quantile(np.interp(x, knots, levels) - top, 0.3)
    return TextLine(start, end, knots, levels, max(body, 0.6 * rough), letters)
