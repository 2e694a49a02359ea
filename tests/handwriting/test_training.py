import numpy as np
import pytest

from recognition.handwriting import classify
from recognition.handwriting.alphabets import CLASSES
from recognition.handwriting.ink import SIDE, fit
from tests.handwriting.drawing import written

pytest.importorskip("torch", reason="training needs the `train` extra")

import onnxruntime
import torch

from recognition.training.glyphs.characters import as_batch, train_network
from recognition.training.glyphs.crowding import cuts, in_boxes
from recognition.training.glyphs.export import export
from recognition.training.glyphs.networks import CharacterNetwork, Member
from recognition.training.glyphs.optimiser import resume
from recognition.training.glyphs.samples import Samples


def digits(seeds):
    return Samples.of((255 - written(digit, seed), digit) for digit in "038" for seed in seeds)


@pytest.mark.parametrize("harm", [lambda *given: cuts(given[0], "digits", *given[1:]), in_boxes])
def test_crowded_characters_keep_their_labels(harm):
    good = [(ink, label) for ink, label in harm(digits(range(9)), 30, np.random.default_rng(0)) if label.isdigit()]
    glyphs = classify([255 - np.pad(fit(ink), 8) for ink, _ in good], "digits")
    assert len(good) >= 30
    assert np.mean([glyph.label == label for glyph, (_, label) in zip(glyphs, good, strict=True)]) > 0.9


def test_a_member_learns_is_kept_and_reads_the_same_as_onnx(tmp_path):
    torch.set_num_threads(1)
    trained, loaded, unseen = CharacterNetwork(24), CharacterNetwork(24), digits(range(20, 25))
    resume(trained, tmp_path / "member.pt", lambda: train_network(trained, [(digits(range(20)), 1)], 40))
    resume(loaded, tmp_path / "member.pt", lambda: pytest.fail("trained again"))
    export(Member(loaded), SIDE, ["scores", "features"], tmp_path / "glyphs.onnx")
    session = onnxruntime.InferenceSession(tmp_path / "glyphs.onnx")
    (scores,) = session.run(["scores"], {"ink": as_batch(unseen.squares).numpy()})
    assert scores[:, : CLASSES.index("#")].argmax(axis=1).tolist() == unseen.classes.tolist()
