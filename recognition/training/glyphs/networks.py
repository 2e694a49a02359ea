"""The character network and the field network."""

import torch
from torch import Tensor, nn
from torch.nn import functional

from recognition.handwriting.alphabets import CLASSES, FIELD_CLASSES
from recognition.handwriting.ink import SIDE


def layer(inputs: int, outputs: int, size: int = 3, stride: int = 1, pool: tuple[int, int] | None = None) -> nn.Module:
    # Pooling comes before normalising, which then has a quarter of the work.
    pooling = [nn.MaxPool2d(pool)] if pool else []
    convolution = nn.Conv2d(inputs, outputs, size, stride, (size - 1) // 2, bias=False)
    return nn.Sequential(convolution, *pooling, nn.BatchNorm2d(outputs), nn.ReLU(inplace=True))


class _Residual(nn.Module):
    def __init__(self, channels: int) -> None:
        super().__init__()
        self.change = nn.Sequential(layer(channels, channels), layer(channels, channels))

    def forward(self, features: Tensor) -> Tensor:
        return torch.as_tensor(features + self.change(features))


class CharacterNetwork(nn.Module):
    """Sees a character at `side` pixels."""

    def __init__(self, side: int = SIDE) -> None:
        super().__init__()
        self.side = side
        self.strokes = nn.Sequential(layer(1, 32, 6, stride=2), layer(32, 64, pool=(2, 2)), _Residual(64))
        self.parts = nn.Sequential(layer(64, 128, pool=(2, 2)), _Residual(128))
        self.head = nn.Linear(128, len(CLASSES))

    def look(self, squares: Tensor) -> Tensor:
        """The last map of features, for squares of any side."""
        if squares.shape[2] != self.side:
            squares = functional.interpolate(squares, (self.side, self.side), mode="bilinear")
        return torch.as_tensor(self.parts(self.strokes(squares)))

    def forward(self, squares: Tensor) -> Tensor:
        return torch.as_tensor(self.head(self.look(squares).mean((2, 3))))


class Member(nn.Module):
    """A character network as it is shipped."""

    def __init__(self, network: CharacterNetwork) -> None:
        super().__init__()
        self.network = network

    def forward(self, squares: Tensor) -> tuple[Tensor, Tensor]:
        """The scores; and the features of each quarter of the square, which a new field is learned from."""
        seen, cells = self.network.look(squares), self.network.side // 8
        return self.network.head(seen.mean((2, 3))), functional.avg_pool2d(seen, (cells + 1) // 2, cells // 2).flatten(
            1
        )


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

    def forward(self, strips: Tensor) -> Tensor:
        """Scores as strip, frame, class."""
        features = self.parts(self.strokes(strips))
        for block in self.context:
            features = features + block(features)
        return torch.as_tensor(self.head(features[:, :, 0].transpose(1, 2)))
