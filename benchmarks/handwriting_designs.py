"""`python -m benchmarks.handwriting_designs DATA CHECKPOINTS`: measures the designs that need training.

These are the committee's levels, a copy that learns lower case on paper, and an autoencoder as the encoder
for few examples. CHECKPOINTS is the folder that `python -m recognition.training.glyphs` filled.
"""

import argparse
import copy
from collections.abc import Sequence
from pathlib import Path

import cv2
import numpy as np
import torch
from torch import Tensor, nn

from benchmarks.handwriting import few_example_tasks, learn_with, load, report
from recognition.arrays import Image, Numbers
from recognition.handwriting.alphabets import CLASSES, Alphabet, columns
from recognition.handwriting.features import squares_of
from recognition.handwriting.ink import SIDE, ink_of
from recognition.training.glyphs.characters import STEPS, as_batch, distort, train_network
from recognition.training.glyphs.networks import CharacterNetwork
from recognition.training.glyphs.optimiser import optimise, quick_precision
from recognition.training.glyphs.samples import Samples, training_part

DESIGNS = ("levels", "lower-case", "autoencoder")
EXPERTS = {"letters made of parts": ("ЕЁ", "ИЙ", "ЫЬЪ"), "confused pairs": ("ЗЭ", "ШЩ", "РФ", "УЦЧ", "ЛП")}


def read_members(checkpoints: Path) -> list[CharacterNetwork]:
    members = [CharacterNetwork(side).eval() for side in STEPS]
    for member in members:
        member.load_state_dict(torch.load(checkpoints / f"member{member.side}.pt"))
    return members


def samples_of(data: Path, name: str, part: str) -> Samples:
    return Samples.of((ink_of(image), label) for image, label in zip(*load(data, name, part), strict=True))


def with_slants(squares: Sequence[Image]) -> Image:
    """The squares, then all of them leaning one way, then the other."""
    shears = (np.array([[1, slant, -slant * (SIDE - 1) / 2], [0, 1, 0]]) for slant in (-0.15, 0.15))
    return np.stack([*squares, *(cv2.warpAffine(one, shear, (SIDE, SIDE)) for shear in shears for one in squares)])


def scores_of(networks: list[CharacterNetwork], samples: Samples, alphabet: Alphabet, slants: bool = True) -> Numbers:
    with torch.no_grad(), quick_precision():
        batches = torch.split(as_batch(with_slants(list(samples.squares)) if slants else samples.squares), 128)
        each = [torch.cat([network(batch) for batch in batches]).float() for network in networks]
    scores = np.reshape(each, (-1, len(samples.classes), len(CLASSES))).mean(axis=0)
    allowed = np.full(len(CLASSES), -np.inf)
    allowed[columns(alphabet)][:-1] = 0
    return np.asarray(scores + allowed)


def train_expert(member: CharacterNetwork, groups: Sequence[str], capitals: Samples) -> CharacterNetwork:
    expert, known = copy.deepcopy(member), [CLASSES.index(letter) for letter in "".join(groups)]
    train_network(expert, [(capitals[np.isin(capitals.classes, known)], 1)], 200, rate=1e-3)
    return expert


def levels(members: list[CharacterNetwork], data: Path) -> None:
    capitals, stylus = training_part(data / "cyrillic.npz"), samples_of(data, "cyrillic_tablet", "train")
    experts = {name: train_expert(members[0], groups, capitals) for name, groups in EXPERTS.items()}
    tests: dict[str, tuple[Samples, Alphabet]] = {
        "Stylus letters": (stylus[stylus.classes >= columns("russian").start], "russian"),
        "Capitals": (samples_of(data, "cyrillic", "test"), "russian"),
        "MNIST": (samples_of(data, "mnist", "test"), "digits"),
    }
    for title, (samples, alphabet) in tests.items():
        each = [scores_of([member], samples, alphabet, slants=False) for member in members]
        for member, scores in zip(members, each, strict=True):
            report(f"{title}: one network at {member.side} px", scores.argmax(1) == samples.classes)
        report(f"{title}: all sizes", np.mean(each, axis=0).argmax(1) == samples.classes)
        committee = scores_of(members, samples, alphabet)
        report(f"{title}: all sizes and slants", committee.argmax(1) == samples.classes)
        for name, groups in EXPERTS.items() if alphabet == "russian" else ():
            answers, opinions = committee.argmax(1), committee + scores_of([experts[name]], samples, alphabet)
            for group in (np.array([CLASSES.index(letter) for letter in letters]) for letters in groups):
                answers = np.where(np.isin(answers, group), group[opinions[:, group].argmax(1)], answers)
            report(f"  with an expert for {name}", answers == samples.classes)


def lower_case(members: list[CharacterNetwork], data: Path, steps: int) -> None:
    """The largest member is left out, as it would double the time."""
    members = [member for member in members if member.side < max(STEPS)]
    train, test = (samples_of(data, "cyrillic_paper", part) for part in ("train", "test"))
    for member in members:
        train_network(member, [(train, 1)], steps)
    report("Lower case on paper, a copy trained on it", scores_of(members, test, "russian").argmax(1) == test.classes)


def autoencoder(data: Path) -> None:
    """The character network's layers, taught only to redraw their input."""
    digits, capitals = (training_part(data / name).squares for name in ("mnist.npz", "cyrillic.npz"))
    squares, encoder = np.concatenate([digits[: len(capitals)], capitals]), CharacterNetwork()
    network = nn.Sequential(encoder.strokes, encoder.parts, nn.Conv2d(128, 64, 1), nn.PixelShuffle(8))

    def next_loss() -> Tensor:
        batch = distort(as_batch(squares[torch.randint(len(squares), (64,)).numpy()]), SIDE)
        with quick_precision():
            drawn = network(batch + 0.2 * torch.randn_like(batch))
        return nn.functional.binary_cross_entropy_with_logits(drawn.float(), batch)

    def encode(inks: Sequence[Numbers], words: bool) -> Numbers:
        batches = torch.split(as_batch(np.stack([square for ink in inks for square in squares_of(ink, words)])), 128)
        with torch.no_grad(), quick_precision():
            seen = torch.cat([nn.functional.avg_pool2d(encoder.look(batch), 2) for batch in batches])
        return nn.functional.normalize(seen.float().sqrt().reshape(len(inks), -1)).numpy()

    optimise(network, next_loss, 500, 6e-3)
    for name, tasks in few_example_tasks(data).items():
        report(f"{name}, with an autoencoder", [one for task in tasks for one in learn_with(encode, task)])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("checkpoints", type=Path)
    parser.add_argument("--lower-case-steps", type=int, default=4000)
    parser.add_argument("--only", nargs="+", choices=DESIGNS, default=DESIGNS)
    options = parser.parse_args()
    torch.set_num_threads(1)
    for design in options.only:
        torch.manual_seed(0)
        if design == "levels":
            levels(read_members(options.checkpoints), options.data)
        elif design == "lower-case":
            lower_case(read_members(options.checkpoints), options.data, options.lower_case_steps)
        else:
            autoencoder(options.data)


if __name__ == "__main__":
    main()
