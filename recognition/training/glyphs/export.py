"""A trained network -> a small ONNX file."""

import io
import warnings
from pathlib import Path

import numpy as np
import onnx
import torch
from onnx import helper, numpy_helper
from torch import nn


def _store_as_bytes(graph: onnx.GraphProto) -> None:
    """Kernels are kept as 8-bit numbers with a scale for each channel, and widen again when the file is loaded."""
    for weight in [weight for weight in graph.initializer if len(weight.dims) == 4 and weight.dims[1] > 1]:
        values, name = numpy_helper.to_array(weight), weight.name
        scale = np.abs(values).max(axis=(1, 2, 3), keepdims=True) / 127 + np.float32(1e-12)
        graph.initializer.remove(weight)
        graph.initializer.append(numpy_helper.from_array(np.round(values / scale).astype(np.int8), f"{name}.bytes"))
        graph.initializer.append(numpy_helper.from_array(scale, f"{name}.scale"))
        graph.node.insert(0, helper.make_node("Mul", [f"{name}.wide", f"{name}.scale"], [name]))
        graph.node.insert(0, helper.make_node("Cast", [f"{name}.bytes"], [f"{name}.wide"], to=onnx.TensorProto.FLOAT))


def export(network: nn.Module, height: int, outputs: list[str], target: Path) -> None:
    exact = io.BytesIO()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # that the tracing exporter is deprecated
        torch.onnx.export(
            network.eval(),
            (torch.zeros(2, 1, height, height),),
            exact,  # type: ignore[arg-type]
            input_names=["ink"],
            output_names=outputs,
            dynamic_axes={"ink": {0: "batch", 3: "width"}},
            opset_version=17,
            dynamo=False,
        )
    model = onnx.load_from_string(exact.getvalue())
    _store_as_bytes(model.graph)
    target.write_bytes(model.SerializeToString())
