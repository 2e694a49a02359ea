import io
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest

from recognition.handwriting import FieldClassifier
from tests.handwriting.drawing import written

GRADES = ["пять", "шесть", "девять"]
BLANK = np.full((40, 90), 255, np.uint8)


@pytest.fixture(scope="module")
def grades():
    words = GRADES * 5
    return FieldClassifier.learn([written(word, seed) for seed, word in enumerate(words)], words)


def restored(classifier, **changes):
    stream = io.BytesIO()
    with np.load(io.BytesIO(classifier.to_bytes()), allow_pickle=False) as saved:
        np.savez(stream, **{**saved, **changes})
    return FieldClassifier.from_bytes(stream.getvalue())


def test_new_writing_is_read(grades):
    glyphs = grades.classify([*(written(word, 99) for word in GRADES), BLANK])
    assert [glyph.label for glyph in glyphs] == [*GRADES, ""]
    assert grades.accuracy > 0.9
    assert grades.classify([]) == []


def test_labels_that_mean_nothing_get_a_low_accuracy():
    field = FieldClassifier.learn([written("8", seed) for seed in range(24)], "abcd" * 6)
    assert field.accuracy < 0.6
    assert field.classify([written("8", 99)])[0].probability < 0.7


def test_storing_changes_nothing(grades):
    images = [written("шесть", 50)]
    assert restored(grades).classify(images) == grades.classify(images)
    assert restored(grades).accuracy == grades.accuracy


def test_a_classifier_stored_with_other_networks_is_fitted_again(grades):
    older = restored(grades, encoder="older", weights=np.zeros((3, 3)))
    assert older.classify([written("девять", 50)])[0].label == "девять"


def test_a_classifier_stored_in_format_1_still_reads():
    field = FieldClassifier.from_bytes(Path(__file__).with_name("field_classifier_1.npz").read_bytes())
    assert [glyph.label for glyph in field.classify([written("нет", 50), written("да", 50)])] == ["нет", "да"]


def test_other_bytes_are_refused(grades):
    for data in (b"", b"\x80\x04K\x01.", grades.to_bytes()[:-40]):
        with pytest.raises(ValueError, match="not a stored field classifier"):
            FieldClassifier.from_bytes(data)
    with pytest.raises(ValueError, match="not a stored field classifier"):
        restored(grades, labels=np.array(["one"]))
    with pytest.raises(ValueError, match="newer release"):
        restored(grades, format=99)


@pytest.mark.parametrize(
    ("labels", "message"),
    [("aab", "4 images but 3 labels"), ("aaaa", "two values"), ("aaab", "only one of 'b'"), ("aabb", "4, .* is blank")],
)
def test_unusable_examples_are_explained(labels, message):
    with pytest.raises(ValueError, match=message):
        FieldClassifier.learn([written("1")] * 3 + [BLANK], labels)


def test_needs_neither_torch_nor_django():
    check = "import sys, recognition.handwriting.cli; sys.exit('torch' in sys.modules or 'django' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", check], check=False).returncode == 0
