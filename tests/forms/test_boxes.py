import cv2
import numpy as np
import pytest

from recognition.forms.boxes import _Cut, _Strokes
from recognition.forms.writing import Writing
from recognition.result import Box


def test_the_end_of_a_stroke_in_the_next_box_goes_back_to_its_character():
    """A wide 7, whose bar reaches far into the box of a 1."""
    ink = np.zeros((100, 180), np.uint8)
    for start, end in (((12, 20), (122, 20)), ((70, 20), (40, 80)), ((140, 15), (140, 85))):
        cv2.line(ink, start, end, 255, 6)
    strokes = _Strokes(Writing(ink, 0, 0, 60, 30), [Box(10, 10, 90, 90), Box(90, 10, 170, 90)])

    def widths(cut):
        pictures = (strokes.picture(index, [cut] * 3) for index in (0, 1))
        return [cv2.boundingRect(255 - picture)[2] for picture in pictures]

    assert widths(_Cut(return_stubs=False)) == pytest.approx([81, 54], abs=2)
    assert widths(_Cut()) == pytest.approx([117, 7], abs=2)
