"""`python -m recognition.training.finetune LINES --out FILE.onnx`: adapts the network to corrected lines."""

import argparse
import sys
from pathlib import Path
from random import Random

import cv2
import fontpkg_pt_serif
import numpy as np
import torch
from rapidfuzz.distance import Levenshtein

from recognition.classification.alphabet import CLASSES, encode
from recognition.classification.decoding import best_path
from recognition.classification.network import WEIGHTS, Network
from recognition.pipeline import prepare
from recognition.segmentation.cutting import cut_line, usual_zoom
from recognition.settings import Settings
from recognition.training.export import export, load_weights
from recognition.training.lines import LineSource
from recognition.training.loop import CROP_WIDTH, Sample, Trainer
from recognition.training.texts import word_lists

_WIDEST = 2000
_MOST_MISMATCH = 0.4
_REAL_A_BATCH = 3
_DRAWN_A_BATCH = 5


def _mistakes(network: Network, sample: Sample) -> int:
    read = best_path(network.classify(sample[0]))[0]
    return Levenshtein.distance(" ".join(read.split()), "".join(CLASSES[index] for index in encode(sample[1])))


def load_line(picture: Path, network: Network) -> Sample | None:
    """NAME.png cut as reading would cut it, with the text of NAME.gt.txt; None if the two do not belong together."""
    label = picture.with_suffix(".gt.txt")
    grey = cv2.imdecode(np.frombuffer(picture.read_bytes() or b" ", np.uint8), cv2.IMREAD_GRAYSCALE)
    if grey is None or not label.exists():
        return None
    text = " ".join(label.read_text("utf-8-sig", errors="replace").split())
    page = prepare(np.pad(grey, 16, constant_values=np.median(grey)), Settings(rotation=0), network)
    if not page.lines or not text:
        return None
    line = max(page.lines, key=lambda line: line.right - line.left)
    sample = cut_line(page.clean, line, usual_zoom(line, page.frame.text_height)).ink, text
    fits = sample[0].shape[1] <= _WIDEST and _mistakes(network, sample) <= _MOST_MISMATCH * len(text)
    return sample if fits else None


def finetune(samples: list[Sample], fonts: Path, steps: int, target: Path) -> None:
    """Drawn lines go into every batch, so that the network does not forget what it knew."""
    random = Random(0)
    source = LineSource(word_lists(), [fonts, fontpkg_pt_serif.ROOT], seed=0)
    # Batches this small would spoil the normalisation statistics, which evaluation mode leaves alone.
    trainer = Trainer(load_weights(WEIGHTS / "lines.npz").eval(), rate=4e-4, warm_up=10)
    for _ in range(steps):
        real = random.choices(samples, k=_REAL_A_BATCH)
        width = max(CROP_WIDTH, *(strip.shape[1] for strip, _ in real))
        batch = [(np.pad(strip, ((0, 0), (0, width - strip.shape[1]))), text) for strip, text in real]
        trainer.learn(batch + [source.draw(width) for _ in range(_DRAWN_A_BATCH)], steps)
    export(trainer.network, [source.draw(CROP_WIDTH)[0] for _ in range(100)], target)


def main(arguments: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser(prog="python -m recognition.training.finetune")
    parser.add_argument("lines", type=Path, help="folder of NAME.png, each with its NAME.gt.txt")
    parser.add_argument("--out", type=Path, required=True, help="the .onnx file to write")
    parser.add_argument("--fonts", type=Path, default=Path("/usr/share"), help="folder to search for fonts")
    parser.add_argument("--steps", type=int, default=500)
    options = parser.parse_args(arguments)
    torch.manual_seed(0)
    shipped = Network()
    loaded = {picture: load_line(picture, shipped) for picture in sorted(options.lines.rglob("*.png"))}
    for picture in (picture for picture, sample in loaded.items() if sample is None):
        print(f"{picture.name}: left out, since it has no text file or does not show that one line", file=sys.stderr)
    samples = [sample for sample in loaded.values() if sample]
    if not samples:
        sys.exit(f"No usable lines in {options.lines}: it should hold NAME.png and NAME.gt.txt for each line.")
    kept_apart = samples[9::10]
    finetune(
        [sample for index, sample in enumerate(samples) if index % 10 != 9], options.fonts, options.steps, options.out
    )
    print(f"Wrote {options.out}, from {len(samples) - len(kept_apart)} lines.")
    if kept_apart:
        before, after = (sum(_mistakes(network, s) for s in kept_apart) for network in (shipped, Network(options.out)))
        print(f"Wrong characters in {len(kept_apart)} lines kept apart: {before} before, {after} after.")


if __name__ == "__main__":
    main()
