"""The character network, its committee, and the field network."""

from typing import Any

import torch
from torch import Tensor, nn

from recognition.handwriting.alphabets import CLASSES, FIELD_CLASSES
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


class CommitteeWithFeatures(nn.Module):
    """What is shipped: the committee's scores, and the features that a new field is learned from."""

    def __init__(self, committee: Committee) -> None:
        super().__init__()
        self.committee = committee

    def forward(self, inks: Tensor) -> tuple[Tensor, Tensor]:
        first: Any = self.committee.members[0]
        return self.committee(inks), first.parts(first.strokes(inks))


class FieldNetwork(nn.Module):
    """Classifies every fourth column of a strip. It takes the strongest row, so the writing may lie high or low."""

    def __init__(self) -> None:
        super().__init__()
        self.strokes = nn.Sequential(
            layer(1, 24, 6, stride=2), layer(24, 32, pool=(2, 2)), layer(32, 64, pool=(2, 1)), layer(64, 64)
        )
        self.parts = layer(64, 128, pool=(5, 1))
        self.context = nn.ModuleList(
            nn.Sequential(
                nn.Conv2d(128, 128, (1, 3), padding=(0, step), dilation=(1, step), bias=False),
                nn.BatchNorm2d(128),
                nn.ReLU(),
            )
            for step in (1, 2, 4, 6, 1)
        )
        self.head = nn.Linear(128, len(FIELD_CLASSES))

    def forward(self, strips: Tensor) -> tuple[Tensor, Tensor]:
        """Scores and features, each as strip, frame, channel."""
        features = self.parts(self.strokes(strips))
        for block in self.context:
            features = features + block(features)
        frames = features[:, :, 0].transpose(1, 2)
        return self.head(frames), frames
