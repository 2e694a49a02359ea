"""Reads one field of an aligned page."""

from dataclasses import replace
from itertools import pairwise
from math import prod

import cv2
import numpy as np
import PIL.Image

from recognition import handwriting
from recognition.forms.alignment import Aligned
from recognition.forms.boxes import content, read_boxes
from recognition.forms.choices import choose
from recognition.forms.definition import BOX, Field
from recognition.forms.result import Problem, Value
from recognition.forms.signatures import ramp, seal_chance, signature_chance
from recognition.forms.writing import Writing, remove_print, stroke_length, window
from recognition.result import Box

SURE = 0.9
_VISIBLE = 0.7  # of the blank's print around the field
_SIGNATURE_CELL = 0.05  # of the page's longer side: 15 mm on A4


def read_value(page: Aligned, field: Field, box: Box) -> Value:
    height = box.bottom - box.top
    margin = 0.4 * min(height, box.right - box.left)
    writing = remove_print(page, window(box, margin, height if field.kind == "signature" else margin))
    if field.kind == "signature":
        unit = min(height, _SIGNATURE_CELL * max(page.ink.shape))
        value = _presence(field, signature_chance(writing, box, unit))
    elif field.kind == "seal":
        value = _presence(field, seal_chance(writing, box))
    elif field.kind == "tick":
        value = _presence(field, _tick_chance(writing, box))
    elif field.kind == "boxes":
        value = _read_boxes(writing, field, box)
    else:
        value = _read_line(writing, field, box)
    around = window(box, margin / 2, margin / 2)
    if page.print_found(around) < _VISIBLE or page.is_cut_off(window(box)):
        value = replace(value, probability=0.0, problem=Problem("not_visible"))
    return replace(value, doubtful=value.probability < SURE, crop=PIL.Image.fromarray(page.picture[around]))


def _presence(field: Field, chance: float) -> Value:
    return Value(field.name, chance > 0.5, max(chance, 1 - chance))


def _tick_chance(writing: Writing, box: Box) -> float:
    side = min(box.right - box.left, box.bottom - box.top)
    inner = window(writing.local(box), -0.1 * side, -0.1 * side)
    chances = []
    for level in (writing.pen_level, writing.trace_level):
        mask = writing.strokes(level)
        # A box that is inked all over has few edges.
        chances.append(
            max(ramp(stroke_length(mask)[inner].sum() / side, 0.3, 0.65), ramp(mask[inner].mean(), 0.1, 0.3))
        )
    return max(chances[0], min(chances[1], 0.5))


def _emptiness(writing: Writing, box: Box) -> float:
    """How sure it is that a box without pen strokes has no pale ones either."""
    height = box.bottom - box.top
    traces = writing.strokes(writing.trace_level)[window(writing.local(box), -0.1 * height, -0.15 * height)]
    return 1 - min(ramp(stroke_length(traces).sum() / height, 0.4, 0.9), 0.5) if traces.size else 1.0


def _spell(field: Field, text: str, glyphs: list[handwriting.Glyph], certainty: float = 1) -> Value:
    characters = tuple((glyph.label, float(glyph.probability)) for glyph in glyphs)
    return Value(field.name, text, certainty * prod(chance for _, chance in characters), characters=characters)


def _read_boxes(writing: Writing, field: Field, area: Box) -> Value:
    edges = np.linspace(area.left, area.right, len(field.pattern) + 1).round().astype(int).tolist()
    cells = [area._replace(left=left, right=right) for left, right in pairwise(edges)]
    places = [place for place, sign in enumerate(field.pattern) if sign == BOX]
    read = read_boxes(writing, [cells[place] for place in places], field.alphabet)
    filled = {place: glyph for place, glyph in zip(places, read, strict=True) if glyph}
    certainty = min((_emptiness(writing, cells[place]) for place in places if place not in filled), default=1.0)
    if not filled:
        return Value(field.name, "", certainty)
    signs = list(field.pattern.replace(BOX, " "))
    for place, glyph in filled.items():
        signs[place] = glyph.label
    text = "".join(signs).strip()
    if field.alphabet == "digits" and any(min(filled) < place < max(filled) for place in set(places) - set(filled)):
        certainty = min(certainty, 0.5)
    return _spell(field, text, list(filled.values()), certainty)


def _read_line(writing: Writing, field: Field, box: Box) -> Value:
    if (picture := content(writing, box)) is None:
        return Value(field.name, "", _emptiness(writing, box))
    _, _, width, height = cv2.boundingRect((picture < 128).astype(np.uint8))
    if height < 0.2 * (box.bottom - box.top) and width > 3 * height:
        return Value(field.name, "", SURE)  # a dash, as people put in a cell that they leave empty
    if field.kind == "word":
        value = Value(field.name, *choose(picture, field))
    else:
        glyphs = handwriting.read_field(picture, "digits", field.length)
        value = _spell(field, "".join(glyph.label for glyph in glyphs), glyphs, 1 if glyphs else 0)
    return replace(value, writing=PIL.Image.fromarray(picture))
