from pathlib import Path

import pytest

from benchmarks.routing import folds, load, route, top

FOLDER = Path(__file__).parents[3] / "shared" / "data" / "routing"


@pytest.mark.skipif(not FOLDER.is_dir(), reason="the routing benchmark's data is not beside the checkout")
def test_cross_validated_accuracy_holds():
    profiles, history = load(FOLDER)
    without, learned = (route(profiles, list(folds(history, size))) for size in (0, 30))
    assert top(without, 1) >= 75
    assert top(without, 3) >= 91
    assert top(learned, 1) >= 82
    assert top(learned, 3) >= 95
