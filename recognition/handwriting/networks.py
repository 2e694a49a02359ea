"""Runs the handwriting networks."""

import hashlib
from functools import cache

import numpy as np
import onnxruntime

from recognition.arrays import Image, Numbers
from recognition.classification.network import WEIGHTS

SIDES = (24, 32, 40, 48)  # at which the members of the committee see a character; the quickest comes first
FIELDS = "glyphs_fields.onnx"
_BATCH_SIZE = 32


def member(side: int) -> str:
    return f"glyphs{side}.onnx"


@cache
def _session(name: str) -> onnxruntime.InferenceSession:
    options = onnxruntime.SessionOptions()
    options.intra_op_num_threads = options.inter_op_num_threads = 1
    return onnxruntime.InferenceSession((WEIGHTS / name).read_bytes(), options, providers=["CPUExecutionProvider"])


@cache
def fingerprint() -> str:
    """Changes whenever the character networks do."""
    return hashlib.sha256(b"".join((WEIGHTS / member(side)).read_bytes() for side in SIDES)).hexdigest()


def run(name: str, inks: Image, output: str = "scores") -> Numbers:
    """One of a network's outputs for a stack of pictures."""
    batches = (inks[start : start + _BATCH_SIZE, None] for start in range(0, len(inks), _BATCH_SIZE))
    return np.concatenate([_session(name).run([output], {"ink": ink * np.float32(1 / 255)})[0] for ink in batches])


def softmax(scores: Numbers) -> Numbers:
    powers = np.exp(scores - scores.max(axis=-1, keepdims=True))
    return np.asarray(powers / powers.sum(axis=-1, keepdims=True))
