"""Trains the committee that classifies single characters."""

from collections.abc import Iterator

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

from recognition.arrays import Image
from recognition.handwriting.alphabets import CLASSES, columns
from recognition.handwriting.ink import SIDE
from recognition.training.glyphs.networks import CharacterNetwork
from recognition.training.glyphs.optimiser import optimise, quick_precision
from recognition.training.glyphs.samples import Mixture

BATCH_SIZE = 128
STEPS = {32: 20_000, 24: 12_000, 40: 9000, 48: 7000}  # for each member's side
_IS_DIGIT = torch.arange(len(CLASSES)) < columns("digits").stop
_SMOOTHING = 0.02
_LEAST_DOUBT, _MOST_DOUBT = 0.03, 0.4


def as_batch(squares: Image) -> Tensor:
    return torch.from_numpy(squares)[:, None].float() / 255


def _bent(squares: Tensor, spread: Tensor, force: float) -> Tensor:
    """Rotation, slant, stretch and waves."""
    count, side = len(squares), len(spread)
    strength = force * (torch.rand(count, 1, 1) * 0.9 + 0.3)
    turn = torch.randn(count, 1, 1) * 0.1 * torch.tensor([[0.0, -1, 0], [1, 0, 0]])
    change = torch.randn(count, 2, 3) * torch.tensor([[0.11, 0.13, 0.04], [0.03, 0.06, 0.04]])
    grid = functional.affine_grid(torch.eye(2, 3) + strength * (turn + change), [count, 1, side, side], False)
    waves = spread @ (torch.randn(count, 2, 5, 5) * 0.05 * strength[..., None]) @ spread.T
    return functional.grid_sample(squares, grid + waves.permute(0, 2, 3, 1), align_corners=False)


def _inked(squares: Tensor, spread: Tensor) -> Tensor:
    """Uneven pressure, blur, a thinner or thicker pen, and now and then a break."""
    count, side = len(squares), len(spread)
    pressure, blur, floor, gain = torch.rand(4, count, 1, 1, 1) ** 3
    squares = squares * torch.exp(spread @ (torch.randn(count, 1, 5, 5) * 0.45 * pressure) @ spread.T)
    apart = (torch.arange(side)[:, None] - torch.arange(side)) * SIDE / side
    smear = torch.exp(-((apart / (0.25 + 1.7 * blur)) ** 2) / 2)
    soft = smear @ squares @ smear
    soft /= soft.amax((2, 3), keepdim=True) + 1e-3
    soft[::20] *= (torch.arange(side)[:, None] / side - torch.rand(len(soft[::20]), 1, 1, 1)).abs() > 0.03
    return torch.clamp((soft - 0.4 * floor) / (1 - 0.4 * floor) * (1 + 1.5 * gain + 0.5 * pressure), 0, 1)


def distort(squares: Tensor, side: int, force: float = 1) -> Tensor:
    # Takes values at five knots to a smooth curve along a side.
    spread = functional.interpolate(torch.eye(5)[None, None], (side, 5), mode="bicubic", align_corners=True)[0, 0]
    return _inked(_bent(squares, spread, force), spread)


class _Draw:
    """Draws each source by its share. Within a source, samples that were lately misread come up more often."""

    def __init__(self, sources: Mixture) -> None:
        self._sizes = [len(samples.classes) for samples, _ in sources]
        self._shares = [share for _, share in sources]
        self._doubts = torch.full((sum(self._sizes),), _MOST_DOUBT / 2)

    def batches(self) -> Iterator[Tensor]:
        while True:
            # The ceiling keeps wrongly labelled samples from taking over.
            parts = torch.split(self._doubts.clamp(max=_MOST_DOUBT) + _LEAST_DOUBT, self._sizes)
            chances = torch.cat([part * share / part.sum() for part, share in zip(parts, self._shares, strict=True)])
            yield from torch.multinomial(chances, 20 * BATCH_SIZE, replacement=True).view(-1, BATCH_SIZE)

    def record(self, chosen: Tensor, chances: Tensor) -> None:
        self._doubts[chosen] = torch.lerp(self._doubts[chosen], 1 - chances, 0.4)


def train_network(network: CharacterNetwork, sources: Mixture, steps: int, rate: float = 4e-3) -> None:
    squares = np.concatenate([samples.squares for samples, _ in sources])
    classes = torch.from_numpy(np.concatenate([samples.classes for samples, _ in sources]))
    draw = _Draw(sources)
    batches = draw.batches()
    # Towards the end, shapes stay closer to what people wrote.
    forces = iter(np.interp(np.linspace(0, 1, steps), (0.6, 1), (1.1, 0.65)).tolist())

    def next_loss() -> Tensor:
        chosen = next(batches)
        batch = distort(as_batch(squares[chosen.numpy()]), network.side, next(forces))
        with quick_precision():
            scores = network(batch.contiguous(memory_format=torch.channels_last))
        # The caller always names the alphabet, so 0 never has to be told from О.
        rivals = _IS_DIGIT[classes[chosen], None] == _IS_DIGIT
        logs = scores.float().masked_fill(~rivals, -1e4).log_softmax(1)
        losses = functional.nll_loss(logs, classes[chosen], reduction="none")
        draw.record(chosen, torch.exp(-losses.detach()))
        return torch.lerp(losses, -(logs * rivals).sum(1) / rivals.sum(1), _SMOOTHING).mean()

    optimise(network, next_loss, steps, rate)
