"""The ONNX line network and the decoding of its output."""
