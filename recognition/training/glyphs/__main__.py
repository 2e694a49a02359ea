"""`python -m recognition.training.glyphs DATA`: rebuilds the handwriting networks' weights."""

import argparse
import math
import sys
from functools import partial
from pathlib import Path

import cv2
import torch

from recognition.classification.network import WEIGHTS
from recognition.handwriting.alphabets import FIELD_HEIGHT
from recognition.handwriting.ink import SIDE
from recognition.handwriting.networks import FIELDS, SIDES, member
from recognition.training.glyphs import fields
from recognition.training.glyphs.characters import STEPS, train_network
from recognition.training.glyphs.export import export
from recognition.training.glyphs.hands import Hands
from recognition.training.glyphs.mixture import mixture
from recognition.training.glyphs.networks import CharacterNetwork, FieldNetwork, Member
from recognition.training.glyphs.optimiser import resume
from recognition.training.glyphs.samples import training_part
from recognition.training.glyphs.strips import Strips
from recognition.training.glyphs.typefaces import handwriting_fonts, print_fonts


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
    parser.add_argument("--only", type=int, nargs="+", choices=SIDES, help="build only these members of the committee")
    options = parser.parse_args()
    torch.set_num_threads(options.threads)
    cv2.setNumThreads(1)
    for folder in (options.checkpoints, options.out):
        folder.mkdir(parents=True, exist_ok=True)
    try:
        digits, capitals = (training_part(options.data / name) for name in ("mnist.npz", "cyrillic.npz"))
        scripts, typefaces = handwriting_fonts(options.fonts), print_fonts(options.fonts)
    except FileNotFoundError as error:
        sys.exit(str(error))
    sources = mixture(digits, capitals, options.fonts)
    for side in options.only or SIDES:
        network = CharacterNetwork(side)
        train = partial(train_network, network, sources, math.ceil(STEPS[side] * options.share))
        resume(network, options.checkpoints / f"member{side}.pt", train)
        export(Member(network), SIDE, ["scores", "features"], options.out / member(side))
    if options.only:
        return
    strips, reader = Strips(Hands(digits, capitals, scripts), *typefaces), FieldNetwork()
    steps = math.ceil(fields.STEPS * options.share)
    resume(reader, options.checkpoints / "fields.pt", partial(fields.train_fields, reader, strips, steps))
    export(reader, FIELD_HEIGHT, ["scores"], options.out / FIELDS)


if __name__ == "__main__":
    main()
