"""Reads table cells whose text runs up the page, as narrow headings often do."""

from dataclasses import replace

import cv2

from recognition.arrays import Image
from recognition.classification.network import Network
from recognition.classification.reader import mean_confidence, read_lines, sure_characters
from recognition.segmentation.components import measure_pieces
from recognition.segmentation.lines import find_lines
from recognition.segmentation.tables import Grid
from recognition.segmentation.words import Token

_LEAST_DEPTH = 5  # text heights
_LEAST_CHARACTERS = 4


def _in_cell(token: Token, box: tuple[int, int, int, int]) -> bool:
    return box[0] < (token.left + token.right) / 2 < box[2] and box[1] < token.middle < box[3]


def _placed(token: Token, box: tuple[int, int, int, int]) -> Token:
    """Layout gets a small upright copy in the cell's middle; the word's true place is kept beside it."""
    left, top, right, bottom = box
    width, depth = right - left, bottom - top
    scale = 0.5 * min(width / depth, depth / width)
    x, y = (left + right - scale * depth) / 2, (top + bottom - scale * width) / 2
    return replace(
        token,
        left=x + scale * token.left,
        right=x + scale * token.right,
        baseline=y + scale * token.baseline,
        body=scale * token.body,
        characters=x + scale * token.characters,
        turned_box=(left + token.top, bottom - token.right, left + token.bottom, bottom - token.left),
    )


def reread_sideways_cells(
    lines: list[list[Token]], grids: list[Grid], ink: Image, mask: Image, network: Network, height: float
) -> list[list[Token]]:
    for box in (box for grid in grids for box in grid.boxes.values()):
        left, top, right, bottom = box
        if bottom - top < max(_LEAST_DEPTH * height, 0.6 * (right - left)):
            continue
        area = slice(top, bottom), slice(left, right)
        amount = cv2.countNonZero(mask[area]) / (0.45 * height**2)  # roughly, in letters
        if amount < _LEAST_CHARACTERS:
            continue
        upright = sure_characters(
            [token for line in lines for token in line if _in_cell(token, box) and len(token.text) > 1]
        )
        if upright > 0.3 * amount:
            continue
        turned_ink, turned_mask = (cv2.rotate(image[area], cv2.ROTATE_90_CLOCKWISE) for image in (ink, mask))
        found = find_lines(turned_mask, measure_pieces(turned_mask), turned_mask * 0, height)
        turned = [line for line in read_lines(turned_ink, found, network, height) if mean_confidence(line) > 0.3]
        if sum(map(sure_characters, turned)) > max(2 * upright, _LEAST_CHARACTERS - 1):
            lines = [[token for token in line if not _in_cell(token, box)] for line in lines]
            lines += [[_placed(token, box) for token in line] for line in turned]
    return lines
