"""`python -m recognition.training.glyphs DATA`: rebuilds the handwriting networks' weights."""

import argparse
import math
import sys
import zlib
from collections.abc import Callable
from functools import partial
from pathlib import Path

import cv2
import torch
from torch import nn

from recognition.classification.network import WEIGHTS
from recognition.handwriting.alphabets import FIELD_HEIGHT
from recognition.handwriting.ink import SIDE
from recognition.handwriting.networks import CHARACTERS, FIELDS
from recognition.training.glyphs import fields
from recognition.training.glyphs.characters import FINISHING_STEPS, STEPS, train_network
from recognition.training.glyphs.export import export
from recognition.training.glyphs.hands import Hands
from recognition.training.glyphs.networks import CharacterNetwork, Committee, FieldNetwork
from recognition.training.glyphs.samples import Mixture, mixture, training_split
from recognition.training.glyphs.strips import Strips
from recognition.training.glyphs.typefaces import handwriting_fonts, print_fonts


def _resume(network: nn.Module, checkpoint: Path, train: Callable[[], None]) -> None:
    if checkpoint.exists():
        network.load_state_dict(torch.load(checkpoint))
    else:
        print(f"Training {checkpoint.stem}", flush=True)
        torch.manual_seed(zlib.crc32(checkpoint.stem.encode()))
        train()
        torch.save(network.state_dict(), checkpoint)


def _committee(most: Mixture, everything: Mixture, checkpoints: Path, share: float) -> Committee:
    """The members learn without the validation samples, on which their design is judged, and finish with them."""
    members = [CharacterNetwork(side) for side in STEPS]
    for member in members:
        member.load_state_dict(members[0].state_dict())
        train = partial(train_network, member, most, math.ceil(STEPS[member.side] * share))
        _resume(member, checkpoints / f"characters{member.side}.pt", train)
    for member in members:
        finish = partial(train_network, member, everything, math.ceil(FINISHING_STEPS * share), gently=True)
        _resume(member, checkpoints / f"finished{member.side}.pt", finish)
    return Committee(members)


def main() -> None:
    parser = argparse.ArgumentParser(
        prog="python -m recognition.training.glyphs", description="Rebuild the handwriting weights."
    )
    parser.add_argument("data", type=Path, help="folder with mnist.npz and cyrillic.npz")
    parser.add_argument("--fonts", type=Path, nargs="+", default=[Path("/usr/share/fonts")], help="folders of fonts")
    parser.add_argument(
        "--checkpoints", type=Path, default=Path("glyphs"), help="networks found here are not retrained"
    )
    parser.add_argument("--out", type=Path, default=WEIGHTS, help="folder for the weights")
    parser.add_argument("--share", type=float, default=1.0, help="train for this share of the usual steps")
    parser.add_argument("--threads", type=int, default=1)
    options = parser.parse_args()
    torch.set_num_threads(options.threads)
    cv2.setNumThreads(1)
    for folder in (options.checkpoints, options.out):
        folder.mkdir(parents=True, exist_ok=True)
    try:
        splits = [training_split(options.data / name) for name in ("mnist.npz", "cyrillic.npz")]
        scripts, typefaces = handwriting_fonts(options.fonts), print_fonts(options.fonts)
    except FileNotFoundError as error:
        sys.exit(str(error))
    digits, capitals = (samples[~set_aside] for samples, set_aside in splits)
    most, everything = mixture(digits, capitals, options.fonts), mixture(splits[0][0], splits[1][0], options.fonts)
    committee = _committee(most, everything, options.checkpoints, options.share)
    export(committee, SIDE, ["scores", "features"], options.out / CHARACTERS)
    strips, reader = Strips(Hands(digits, capitals, scripts), *typefaces), FieldNetwork()
    steps = math.ceil(fields.STEPS * options.share)
    _resume(reader, options.checkpoints / "fields.pt", partial(fields.train_fields, reader, strips, steps))
    export(reader, FIELD_HEIGHT, ["scores"], options.out / FIELDS)


if __name__ == "__main__":
    main()
