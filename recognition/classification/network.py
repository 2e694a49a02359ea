"""Runs the line network."""

from functools import lru_cache
from pathlib import Path

import numpy as np
import onnxruntime

from recognition.arrays import Image, Numbers

WEIGHTS = Path(__file__).parent.parent / "weights"


@lru_cache(maxsize=2)
def _session(path: Path, _modified: int) -> onnxruntime.InferenceSession:
    options = onnxruntime.SessionOptions()
    # Pages are read in parallel, a process each; threads on top of that would fight for the cores.
    options.intra_op_num_threads = options.inter_op_num_threads = 1
    options.enable_mem_pattern = False  # every line has its own width
    return onnxruntime.InferenceSession(path.read_bytes(), options, providers=["CPUExecutionProvider"])


class Network:
    def __init__(self, weights: Path | None = None) -> None:
        path = Path(weights or WEIGHTS / "lines.onnx")
        self.session = _session(path, path.stat().st_mtime_ns)

    def classify(self, strip: Image) -> Numbers:
        """For every frame of a cut line, the probability of each class."""
        lines = strip[None, None] * np.float32(1 / 255)
        scores = self.session.run(None, {"lines": lines})[0][0]
        scores -= scores.max(axis=1, keepdims=True)
        np.exp(scores, out=scores)
        return np.asarray(scores / scores.sum(axis=1, keepdims=True))
