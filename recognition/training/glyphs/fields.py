"""Trains the network that reads numbers and dates without cutting them."""

import numpy as np
import torch
from torch import Tensor

from recognition.handwriting.alphabets import FIELD_CLASSES
from recognition.training.glyphs.characters import as_batch
from recognition.training.glyphs.networks import FieldNetwork
from recognition.training.glyphs.optimiser import optimise, quick_precision
from recognition.training.glyphs.strips import Strips

BATCH_SIZE = 24
STEPS = 4200


def train_fields(network: FieldNetwork, strips: Strips, steps: int) -> None:
    def next_loss() -> Tensor:
        inks, labels = zip(*(strips.draw() for _ in range(BATCH_SIZE)), strict=True)
        with quick_precision():
            scores = network(as_batch(np.stack(inks)).contiguous(memory_format=torch.channels_last))
        classes = torch.tensor([FIELD_CLASSES.index(character) for character in "".join(labels)])
        frames, lengths = torch.full((BATCH_SIZE,), scores.shape[1]), torch.tensor([len(label) for label in labels])
        logs = scores.float().log_softmax(2).transpose(0, 1)
        loss = torch.nn.functional.ctc_loss(logs, classes, frames, lengths, reduction="sum", zero_infinity=True)
        return loss / len(classes)

    optimise(network, next_loss, steps, 6e-3)
