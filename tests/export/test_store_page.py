import json

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from recognition import Block, Box, Line, Page, Word
from recognition.export import page_from_dict, page_to_dict
from recognition.result import Cell


def tuples(values):
    return st.lists(values, max_size=3).map(tuple)


small = st.integers(0, 3)
texts = st.text(max_size=3)
words = st.builds(
    Word,
    texts,
    st.builds(Box, small, small, small, small),
    st.floats(0, 1),
    tuples(texts),
    st.none() | texts,
    st.booleans(),
)
blocks = st.builds(Block, tuples(st.builds(Line, tuples(words))), st.none() | st.builds(Cell, small, small, small))
pages = st.builds(
    Page, small, tuples(blocks), small, small, skew=st.floats(-15, 15), problem=st.sampled_from([None, "faint"])
)


@given(pages)
@settings(derandomize=True, database=None, deadline=None, max_examples=60)
def test_nothing_is_lost(page):
    assert page_from_dict(json.loads(json.dumps(page_to_dict(page)))) == page


def test_version_1_opens_for_ever():
    stored = """{"version": 1, "number": 2, "width": 9, "height": 8, "source": "ocr", "rotation": 90, "skew": 0.5,
        "problem": "faint", "blocks": [{"lines": [[["при-", [1, 2, 3, 4], 0.5, ["пря-"], "прн-", true], ["каз"]]]},
        {"lines": [], "cell": [0, 1, 2]}]}"""
    line = Line((Word("при-", Box(1, 2, 3, 4), 0.5, ("пря-",), "прн-", True), Word("каз")))
    page = Page(2, (Block((line,)), Block((), Cell(0, 1, 2))), 9, 8, "ocr", 90, 0.5, "faint")
    assert page_from_dict(json.loads(stored)) == page
    assert page_to_dict(page) == json.loads(stored)


def test_a_later_version_is_not_guessed_at():
    with pytest.raises(ValueError, match="version 2"):
        page_from_dict(page_to_dict(Page(1)) | {"version": 2})


def test_numpy_numbers_become_plain():
    page = Page(1, (Block((Line((Word("а", Box(*np.arange(4)), np.float32(0.5)),)),)),), skew=np.float32(1))
    assert page_from_dict(json.loads(json.dumps(page_to_dict(page)))) == page
