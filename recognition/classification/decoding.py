"""CTC decoding: from probabilities by frame to characters, alternatives and the likelihood of a given text."""

from collections import defaultdict
from heapq import nlargest
from operator import itemgetter

import numpy as np

from recognition.arrays import Numbers
from recognition.classification.alphabet import BLANK, CLASSES, encode

_BEAM = 10
_WORTH_TRYING = 0.002


def best_path(frames: Numbers) -> tuple[str, Numbers, Numbers]:
    """The likeliest characters, the frame where each starts, and for each frame how sure it is of that text."""
    best = frames.argmax(axis=1)
    padded = np.concatenate([[BLANK], best, [BLANK]])
    before, after = padded[:-2], padded[2:]
    starts = np.flatnonzero((best != before) & (best != BLANK))
    index = np.arange(len(best))
    # Doubt about where a character starts or ends is no doubt about the text.
    alone = (best != before) & (best != after)
    edge = frames[index, before] * (before != best) + frames[index, after] * ((after != best) & (after != before))
    keeps_text = np.where(best == BLANK, before != after, ~alone)
    sureness = np.minimum(frames[index, best] + edge * keeps_text, 1)
    return "".join(CLASSES[i] for i in best[starts].tolist()), starts, sureness


def readings(frames: Numbers) -> list[str]:
    """The likeliest texts, by prefix beam search."""
    options: list[list[tuple[str, float]]] = [[] for _ in frames]
    rows, columns = np.nonzero(frames > _WORTH_TRYING)
    for row, column, chance in zip(rows.tolist(), columns.tolist(), frames[rows, columns].tolist(), strict=True):
        options[row].append((CLASSES[column] if column != BLANK else "", chance))
    beam = {("", ""): 1.0}  # (text, the last frame's character) -> probability
    for frame in options:
        grown: dict[tuple[str, str], float] = defaultdict(float)
        for (text, last), so_far in beam.items():
            for character, chance in frame:
                grown[text if character == last else text + character, character] += so_far * chance
        beam = dict(nlargest(2 * _BEAM, grown.items(), key=itemgetter(1))) if len(grown) > 2 * _BEAM else grown
    totals: dict[str, float] = defaultdict(float)
    for (text, _), chance in beam.items():
        totals[" ".join(text.split())] += chance
    return nlargest(_BEAM, totals, key=totals.__getitem__)


def likelihoods(frames: Numbers, texts: list[str]) -> Numbers:
    """The probability of each text over all its alignments (the CTC forward sum)."""
    labels = [encode(text) for text in texts]
    states = np.full((len(labels), 2 * max(map(len, labels)) + 1), BLANK)
    for row, label in zip(states, labels, strict=True):
        row[1 : 2 * len(label) : 2] = label
    may_skip = np.zeros(states.shape)
    may_skip[:, 2:] = states[:, 2:] != states[:, :-2]
    forward = np.zeros((len(labels), states.shape[1] + 2))
    forward[:, 2] = 1
    for chances in frames[:, states]:
        forward[:, 2:] = (forward[:, 2:] + forward[:, 1:-1] + forward[:, :-2] * may_skip) * chances
    ends = np.array([2 * len(label) + 2 for label in labels])
    index = np.arange(len(labels))
    return np.asarray(forward[index, ends] + forward[index, ends - 1])
