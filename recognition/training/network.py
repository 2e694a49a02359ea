"""The line network: convolutions only, so that any width runs and int8 works."""

import torch
from torch import Tensor, nn

from recognition.classification.alphabet import CLASSES

CHANNELS = 192
DILATIONS = (1, 2, 4, 8, 1)


def _unit(convolution: nn.Conv2d) -> nn.Sequential:
    return nn.Sequential(convolution, nn.BatchNorm2d(convolution.out_channels), nn.ReLU(inplace=True))


class LineNetwork(nn.Module):
    """Lines (batch, 1, 32, width), ink from 0 to 1 -> class scores (batch, width / 4, classes)."""

    def __init__(self) -> None:
        super().__init__()
        self.shapes = nn.Sequential(
            _unit(nn.Conv2d(1, 16, 4, 2, 1, bias=False)),
            _unit(nn.Conv2d(16, 48, 3, 2, 1, bias=False)),
            _unit(nn.Conv2d(48, 64, 3, (2, 1), 1, bias=False)),
            _unit(nn.Conv2d(64, 64, 3, 1, 1, bias=False)),
            _unit(nn.Conv2d(64, CHANNELS, (4, 1), bias=False)),
        )
        self.context = nn.ModuleList(
            _unit(nn.Conv2d(CHANNELS, CHANNELS, (1, 3), padding=(0, step), dilation=(1, step), bias=False))
            for step in DILATIONS
        )
        self.classes = nn.Conv2d(CHANNELS, len(CLASSES), 1)

    def forward(self, lines: Tensor) -> Tensor:
        features = self.shapes(lines)
        for layer in self.context:
            features = features + layer(features)
        return torch.squeeze(self.classes(features), 2).transpose(1, 2)
