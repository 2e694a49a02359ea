"""A first look at a small copy of the page: how tall its text is, and where its rows of letters run."""

from dataclasses import dataclass, replace

import numpy as np

from recognition.arrays import Image, Numbers, quantile, shrink
from recognition.preprocessing.binarisation import binarise
from recognition.preprocessing.light import even_light
from recognition.segmentation.components import chain, letter_boxes, measure_pieces
from recognition.settings import Settings

_SURVEY_SIDE = 2000
_USUAL_TEXT_HEIGHT = 10
_LEAST_ROW = 3
_FEW_LETTERS = 40


@dataclass(frozen=True)
class Survey:
    """The page seen as running one way, in the pixels of the whole image."""

    text_height: float
    centres: Numbers  # of the letters that stand in rows
    rows: Numbers  # which row each of them is in
    evidence: float  # that the text does run this way


def _survey(boxes: Numbers, sideways: bool) -> Survey:
    turned = boxes[:, [1, 0, 3, 2]] if sideways else boxes
    rows = [row for row in chain(turned, 0.9) if len(row) >= _LEAST_ROW]
    if not rows:
        heights = turned[:, 3] - turned[:, 1]
        return Survey(
            quantile(heights, 0.6) if len(boxes) else _USUAL_TEXT_HEIGHT, np.zeros((0, 2)), np.zeros(0, int), 0
        )
    members = np.concatenate(rows)
    heights = turned[members, 3] - turned[members, 1]
    widths = np.minimum(turned[members, 2] - turned[members, 0], 5 * heights)
    # Weighing by width keeps rows of specks from outvoting the letters.
    order = np.argsort(heights)
    middle = np.searchsorted(np.cumsum(widths[order]), 0.4 * widths.sum())
    height = float(heights[order][middle])
    centres = (boxes[members, :2] + boxes[members, 2:]) / 2
    numbers = np.repeat(np.arange(len(rows)), [len(row) for row in rows])
    return Survey(height, centres, numbers, float(widths.sum()))


def _sane(survey: Survey, side: int) -> Survey:
    """The dust on a blank page must not pass for tiny print, which would be enlarged at great cost."""
    least = side / (160 if len(survey.centres) < _FEW_LETTERS else 1000)
    return replace(survey, text_height=max(survey.text_height, least))


def survey_page(grey: Image) -> tuple[Survey, Survey]:
    """The page taken as upright, and as lying on its side."""
    step = 2 ** max(int(np.ceil(np.log2(max(grey.shape) / _SURVEY_SIDE))), 0)
    while True:
        ink = even_light(shrink(grey, step), _USUAL_TEXT_HEIGHT)
        boxes = (
            letter_boxes(measure_pieces(binarise(ink, _USUAL_TEXT_HEIGHT, Settings(blur=0, threshold=0.45))), 3.5)
            * step
        )
        upright, sideways = _survey(boxes, False), _survey(boxes, True)
        if step == 1 or max(upright, sideways, key=lambda survey: survey.evidence).text_height >= 6.5 * step:
            return _sane(upright, max(grey.shape)), _sane(sideways, max(grey.shape))
        step //= 2
