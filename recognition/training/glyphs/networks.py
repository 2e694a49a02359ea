"""The character network and its committee."""

import torch
from torch import Tensor, nn

from recognition.handwriting.alphabets import CLASSES
from recognition.handwriting.ink import SIDE


def layer(inputs: int, outputs: int, size: int = 3, stride: int = 1, pool: tuple[int, int] | None = None) -> nn.Module:
    # Pooling comes before normalising, which then has a quarter of the work.
    pooling = [nn.MaxPool2d(pool)] if pool else []
    convolution = nn.Conv2d(inputs, outputs, size, stride, (size - 1) // 2, bias=False)
    return nn.Sequential(convolution, *pooling, nn.BatchNorm2d(outputs), nn.ReLU(inplace=True))


class CharacterNetwork(nn.Module):
    """Takes squares of any side, so that one member of the committee can start from another."""

    def __init__(self, side: int = SIDE) -> None:
        super().__init__()
        self.side = side
        self.strokes = nn.Sequential(layer(1, 32, 6, stride=2), layer(32, 32, pool=(2, 2)), layer(32, 64))
        self.parts = nn.Sequential(layer(64, 80, pool=(2, 2)), layer(80, 128), layer(128, 128))
        self.head = nn.Linear(128, len(CLASSES))

    def forward(self, squares: Tensor) -> Tensor:
        return torch.as_tensor(self.head(self.parts(self.strokes(squares)).mean((2, 3))))


class Committee(nn.Module):
    """Averages the scores of networks that see the character at different sizes."""

    def __init__(self, members: list[CharacterNetwork]) -> None:
        super().__init__()
        self.members = nn.ModuleList(members)
        self.sides = [member.side for member in members]

    def forward(self, squares: Tensor) -> Tensor:
        views = (nn.functional.interpolate(squares, (side, side), mode="bilinear") for side in self.sides)
        return torch.stack([member(view) for member, view in zip(self.members, views, strict=True)]).mean(0)
