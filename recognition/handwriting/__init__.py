"""Reads handwriting: characters, fields, values from a closed list, and an order's number and date."""

from recognition.handwriting.characters import Glyph, classify
from recognition.handwriting.cutting import read_field
from recognition.handwriting.learning import FieldClassifier

__all__ = ["FieldClassifier", "Glyph", "classify", "read_field"]
