"""Data synthesis, training and ONNX export. Needs the `train` extra."""
