"""Trains the handwriting networks. Needs the `train` extra."""
