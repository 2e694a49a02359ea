"""`python -m benchmarks.handwriting DATA`: the shipped character weights, and fields learned from few examples.

DATA holds mnist.npz, cyrillic.npz, cyrillic_paper.npz, cyrillic_tablet.npz and words_tablet.npz.
"""

import argparse
import math
import time
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import numpy as np
from PIL import Image, ImageDraw, ImageFont

from recognition.arrays import Numbers
from recognition.forms.fields import SURE
from recognition.handwriting import FieldClassifier, classify, read_field
from recognition.handwriting.alphabets import ALPHABETS, Alphabet
from recognition.handwriting.features import describe, squares_of
from recognition.handwriting.ink import trim
from recognition.handwriting.learning import are_words, as_example, fit_weights, scores_of, with_copies

UNSEEN_FONTS = ("Vollkorn-*", "ClearSans-*", "RobotoSlab-*")
Encoder = Callable[[Sequence[Numbers], bool], Numbers]


class Split(NamedTuple):
    images: Numbers  # dark on light
    labels: Numbers

    def only(self, chosen: Numbers) -> "Split":
        return Split(self.images[chosen], self.labels[chosen])


Task = tuple[Split, Split]  # the examples, and the test


def load(data: Path, name: str, part: str) -> Split:
    with np.load(data / f"{name}.npz") as saved:
        return Split(255 - saved[f"{part}_images"], saved[f"{part}_labels"])


def report(name: str, right: Sequence[bool] | Numbers) -> None:
    print(f"{name:<58}{100 * np.mean(right):6.2f}%  of {len(right)}", flush=True)


def characters(name: str, split: Split, alphabet: Alphabet) -> None:
    glyphs = classify(split.images, alphabet)
    report(name, [glyph.label == label.upper() for glyph, label in zip(glyphs, split.labels, strict=True)])


def printed_letters(folder: Path) -> Split:
    paths = sorted(path for pattern in UNSEEN_FONTS for path in folder.rglob(f"{pattern}.[ot]tf"))
    if not paths:
        raise SystemExit(f"None of the fonts {', '.join(UNSEEN_FONTS)} is under {folder}.")
    letters, images = ALPHABETS["russian"] + ALPHABETS["russian"].lower(), []
    for font in (ImageFont.truetype(path, 40) for path in paths):
        for letter in letters:
            image = Image.new("L", (80, 80), 255)
            ImageDraw.Draw(image).text((14, 56), letter, 0, font, anchor="ls")
            images.append(np.asarray(image))
    return Split(np.stack(images), np.array(list(letters * len(paths))))


def fields(name: str, split: Split, alphabet: Alphabet, gaps: tuple[int, int]) -> None:
    rng, right, unflagged = np.random.default_rng(0), [], 0
    for _ in range(150):
        chosen, field, left = split.only(rng.integers(len(split.labels), size=5)), np.zeros((48, 220), np.uint8), 8
        for ink in map(trim, 255 - chosen.images):
            area = field[10 + rng.integers(-2, 3) :, left:][: len(ink), : ink.shape[1]]
            np.maximum(area, ink, out=area)
            left += ink.shape[1] + int(rng.integers(*gaps))
        glyphs = read_field(255 - field, alphabet)
        right.append([glyph.label for glyph in glyphs] == chosen.labels.tolist())
        unflagged += not right[-1] and math.prod(glyph.probability for glyph in glyphs) >= SURE
    report(name, right)
    print(f"  wrong, yet too sure for review: {unflagged}")


def letter_tasks(data: Path) -> Iterator[Task]:
    """Five draws of 12 letters, and of 114 examples of them."""
    train, test = load(data, "cyrillic_paper", "train"), load(data, "cyrillic_paper", "test")
    for rng in map(np.random.default_rng, range(5)):
        letters = rng.choice(np.unique(train.labels), 12, replace=False)
        drawn = np.column_stack([rng.choice(np.flatnonzero(train.labels == one), 10, False) for one in letters])
        yield train.only(drawn.ravel()[:114]), test.only(np.isin(test.labels, letters))


def few_example_tasks(data: Path) -> dict[str, list[Task]]:
    words = load(data, "words_tablet", "train"), load(data, "words_tablet", "test")
    return {"9 words from 258": [words], "12 letters from 114": list(letter_tasks(data))}


def pixels(inks: Sequence[Numbers], words: bool) -> Numbers:
    return np.array([np.ravel(squares_of(ink, words)) for ink in inks], np.float32) / 255


def learn_with(encoder: Encoder, task: Task, augment: bool = True) -> list[bool]:
    """What `FieldClassifier` does, with one of its parts exchanged."""
    train, test = task
    examples = [as_example(image) for image in train.images]
    values, classes = np.unique(train.labels, return_inverse=True)
    rows = encoder(with_copies(examples) if augment else examples, are_words(examples))
    weights = fit_weights(rows, np.resize(classes, len(rows)), len(values))
    scores = scores_of(encoder([as_example(image) for image in test.images], are_words(examples)), weights)
    return list(values[scores.argmax(axis=1)] == test.labels)


def few_examples(name: str, tasks: list[Task]) -> None:
    right, claimed, started = [], [], time.process_time()
    for train, test in tasks:
        field = FieldClassifier.learn(train.images, train.labels)
        right += list(np.array([glyph.label for glyph in field.classify(test.images)]) == test.labels)
        claimed.append(field.accuracy)
    report(name, right)
    print(f"  cross-validated {np.mean(claimed):.1%}; {(time.process_time() - started) / len(tasks):.0f} s a field")
    report("  without augmentation", [one for task in tasks for one in learn_with(describe, task, augment=False)])
    report("  without pretraining", [one for task in tasks for one in learn_with(pixels, task)])
    report("  without either", [one for task in tasks for one in learn_with(pixels, task, augment=False)])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("data", type=Path)
    parser.add_argument("--fonts", type=Path, default=Path("/usr/share/fonts"))
    options = parser.parse_args()
    digits, capitals, paper, tablet = (
        load(options.data, name, "test") for name in ("mnist", "cyrillic", "cyrillic_paper", "cyrillic_tablet")
    )
    characters("MNIST", digits, "digits")
    characters("Russian capitals", capitals, "russian")
    characters("Printed letters in unseen fonts", printed_letters(options.fonts), "russian")
    characters("Lower case on paper, unseen", paper, "russian")
    characters("Tablet digits, unseen", tablet.only(np.char.isdigit(tablet.labels)), "digits")
    characters("Tablet capitals, unseen", tablet.only(np.char.isupper(tablet.labels)), "russian")
    characters("Tablet lower case, unseen", tablet.only(np.char.islower(tablet.labels)), "russian")
    for spacing, gaps in (("apart", (1, 8)), ("touching", (-2, 2))):
        fields(f"Fields of five digits, {spacing}", digits, "digits", gaps)
        fields(f"Fields of five capitals, {spacing}", capitals, "russian", gaps)
    for name, tasks in few_example_tasks(options.data).items():
        few_examples(name, tasks)


if __name__ == "__main__":
    main()
