"""Trains the committee that classifies single characters."""

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

from recognition.arrays import Image
from recognition.handwriting.alphabets import CLASSES, columns
from recognition.training.glyphs.networks import CharacterNetwork
from recognition.training.glyphs.optimiser import optimise, quick_precision
from recognition.training.glyphs.samples import Mixture

BATCH_SIZE = 128
STEPS = {32: 4000, 24: 1400, 40: 600}  # for each member's side; the later ones start from the first
FINISHING_STEPS = 500
_IS_DIGIT = torch.arange(len(CLASSES)) < columns("digits").stop
_SMOOTHING = 0.02


def as_batch(squares: Image) -> Tensor:
    return torch.from_numpy(squares)[:, None].float() / 255


def distort(squares: Tensor, side: int, force: float) -> Tensor:
    """Rotation, slant, stretch and waves; then a softer, thinner or thicker pen, and now and then a break."""
    count = len(squares)
    strength = force * (torch.rand(count, 1, 1) * 0.9 + 0.3)
    turn = torch.randn(count, 1, 1) * 0.1 * torch.tensor([[0.0, -1, 0], [1, 0, 0]])
    change = torch.randn(count, 2, 3) * torch.tensor([[0.11, 0.13, 0.04], [0.03, 0.06, 0.04]])
    grid = functional.affine_grid(torch.eye(2, 3) + strength * (turn + change), [count, 1, side, side], False)
    spread = functional.interpolate(torch.eye(5)[None, None], (side, 5), mode="bicubic", align_corners=True)[0, 0]
    waves = spread @ (torch.randn(count, 2, 5, 5) * 0.05 * strength[..., None]) @ spread.T
    moved = functional.grid_sample(squares, grid + waves.permute(0, 2, 3, 1), align_corners=False)
    smear = torch.exp(-((torch.arange(side)[:, None] - torch.arange(side)) ** 2) / 2.0) / 2.5
    soft = torch.lerp(moved, smear @ moved @ smear, force * torch.rand(count, 1, 1, 1) ** 2)
    soft /= soft.amax((2, 3), keepdim=True) + 1e-3
    floor, gain = force * torch.rand(2, count, 1, 1, 1) ** 3
    soft[::20] *= (torch.arange(side)[:, None] / side - torch.rand(len(soft[::20]), 1, 1, 1)).abs() > 0.03
    return torch.clamp((soft - 0.4 * floor) / (1 - 0.4 * floor) * (1 + 1.5 * gain), 0, 1)


def train_network(network: CharacterNetwork, sources: Mixture, steps: int, gently: bool = False) -> None:
    """`gently` is for the finish: a low rate, and samples closer to what people wrote."""
    squares = np.concatenate([samples.squares for samples, _ in sources])
    classes = torch.from_numpy(np.concatenate([samples.classes for samples, _ in sources]))
    # Every sample of a source comes up equally often.
    total = steps * BATCH_SIZE / sum(share for _, share in sources)
    order, start = [], 0
    for samples, share in sources:
        count = len(samples.classes)
        order.append(start + torch.randperm(count)[torch.arange(int(total * share) + 1) % count])
        start += count
    drawn = torch.cat(order)
    batches = iter(torch.split(drawn[torch.randperm(len(drawn))], BATCH_SIZE))

    def next_loss() -> Tensor:
        chosen = next(batches)
        batch = distort(as_batch(squares[chosen.numpy()]), network.side, 0.55 if gently else 1)
        with quick_precision():
            scores = network(batch.contiguous(memory_format=torch.channels_last))
        # The caller always names the alphabet, so 0 never has to be told from О.
        rivals = _IS_DIGIT[classes[chosen], None] == _IS_DIGIT
        logs = scores.float().masked_fill(~rivals, -1e4).log_softmax(1)
        spread = -(logs * rivals).sum(1) / rivals.sum(1)
        return torch.lerp(functional.nll_loss(logs, classes[chosen]), spread.mean(), _SMOOTHING)

    optimise(network, next_loss, steps, 2e-3 if gently else 6e-3)
