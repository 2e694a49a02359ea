"""Connected pieces of ink, and their chaining into runs of letters."""

import cv2
import numpy as np

from recognition.arrays import Image, Numbers

_CHUNK = 96
_MOST_PIECES = 30_000


def measure_pieces(mask: Image) -> Numbers:
    """Left, top, width, height and area of each connected piece of ink."""
    return cv2.connectedComponentsWithStatsWithAlgorithm(mask, 8, cv2.CV_32S, cv2.CCL_BBDT)[2][1:]


def letter_boxes(pieces: Numbers, least_height: float) -> Numbers:
    """Boxes (left, top, right, bottom) of the pieces that could be letters."""
    left, top, width, height, area = pieces.T
    keep = (
        (np.maximum(height, width / 2) >= least_height) & (area >= 1.2 * least_height) & (area > 0.08 * width * height)
    )
    boxes = np.stack([left, top, left + width, top + height], axis=1)[keep]
    # Only a halftone picture has more pieces, and its dots are the smallest.
    return np.asarray(boxes[np.argsort(-area[keep], kind="stable")[:_MOST_PIECES]], np.float32)


def _right_neighbours(boxes: Numbers, widest_gap: float) -> tuple[Numbers, Numbers]:
    """For each box, the nearest one to its right that is of its size and on its level (or -1), and how near."""
    middles = (boxes[:, 1] + boxes[:, 3]) / 2
    order = np.argsort(middles)
    left, top, right, bottom = np.ascontiguousarray(boxes[order].T)
    middles, heights, centres = middles[order], bottom - top, (left + right) / 2
    neighbours, costs = np.full(len(boxes), -1), np.zeros(len(boxes), np.float32)
    for start in range(0, len(boxes), _CHUNK):
        own = np.s_[start : start + _CHUNK]
        first, last = np.searchsorted(middles, [top[own].min(), bottom[own].max()])
        near = np.s_[first : last + 1]
        reach = right[own] + 2 * widest_gap * heights[own]
        rows, columns = np.nonzero((centres[near] > centres[own, None]) & (left[near] < reach[:, None]))
        a, b = rows + start, columns + first
        low, high = np.minimum(heights[a], heights[b]), np.maximum(heights[a], heights[b])
        overlap = np.minimum(bottom[a], bottom[b]) - np.maximum(top[a], top[b])
        gap = left[b] - right[a]
        fits = (overlap > 0.6 * low) & (high < 2.1 * low) & (gap < widest_gap * (low + high) / 2) & (gap > -low)
        cost = (gap + 2 * (low - overlap))[fits]
        best_last = np.argsort(-cost)
        a, b = a[fits][best_last], b[fits][best_last]
        neighbours[order[a]], costs[order[a]] = order[b], cost[best_last]
    return neighbours, costs


def chain(boxes: Numbers, widest_gap: float) -> list[Numbers]:
    """Indices of the boxes, in left-to-right runs. The gap is in letter heights."""
    neighbours, costs = _right_neighbours(boxes, widest_gap)
    linked = np.flatnonzero(neighbours >= 0)
    linked = linked[np.argsort(-costs[linked])]
    previous = np.full(len(boxes), -1)
    previous[neighbours[linked]] = linked
    following = {before: index for index, before in enumerate(previous.tolist()) if before >= 0}
    chains = []
    for index in np.flatnonzero(previous < 0).tolist():
        members = [index]
        while members[-1] in following:
            members.append(following[members[-1]])
        chains.append(np.array(members))
    return chains
