"""A trained network -> the int8 ONNX file that reading uses."""

import tempfile
import warnings
from pathlib import Path

import numpy as np
import onnx
import torch
from numpy.typing import NDArray
from onnxruntime import quantization

from recognition.training.loop import as_input
from recognition.training.network import LineNetwork


class _Calibration(quantization.CalibrationDataReader):  # type: ignore[misc]
    def __init__(self, pictures: list[NDArray[np.uint8]]) -> None:
        self.batches = ({"lines": as_input([picture]).contiguous().numpy()} for picture in pictures)

    def get_next(self) -> dict[str, NDArray[np.float32]] | None:
        return next(self.batches, None)


def save_weights(network: LineNetwork, target: Path) -> None:
    """The weights before quantisation, which fine-tuning starts from. Kernels lose nothing that matters at 16 bits."""
    state = {name: (value.half() if value.ndim == 4 else value).numpy() for name, value in network.state_dict().items()}
    np.savez_compressed(target, allow_pickle=False, **state)


def load_weights(path: Path) -> LineNetwork:
    network = LineNetwork()
    with np.load(path) as saved:
        network.load_state_dict({name: torch.from_numpy(value) for name, value in saved.items()})
    return network


def export_float(network: LineNetwork, target: Path) -> None:
    with warnings.catch_warnings():
        # The tracing exporter is deprecated, but its successor needs another package for the same graph.
        warnings.simplefilter("ignore")
        torch.onnx.export(
            network.eval(),
            (torch.zeros(1, 1, 32, 256),),
            target,
            input_names=["lines"],
            output_names=["scores"],
            dynamic_axes={"lines": {0: "batch", 3: "width"}, "scores": {0: "batch", 1: "frames"}},
            opset_version=17,
            dynamo=False,
        )


def export(network: LineNetwork, pictures: list[NDArray[np.uint8]], target: Path) -> None:
    """Write int8 weights, with value ranges taken from the given lines."""
    with tempfile.TemporaryDirectory() as folder:
        exact = Path(folder) / "float.onnx"
        export_float(network, exact)
        convolutions = [node.name for node in onnx.load(exact).graph.node if node.op_type == "Conv"]
        quantization.quantize_static(
            exact,
            target,
            _Calibration(pictures),
            quant_format=quantization.QuantFormat.QOperator,
            op_types_to_quantize=["Conv", "Relu", "Add"],
            activation_type=quantization.QuantType.QUInt8,
            weight_type=quantization.QuantType.QInt8,
            per_channel=True,
            reduce_range=True,  # 8-bit weights overflow on processors without VNNI
            nodes_to_exclude=convolutions[-1:],  # confidences need the scores' full precision
            extra_options={"CalibMovingAverage": True},
        )
