"""Reads handwriting: characters, fields, values from a closed list, and an order's number and date."""

from recognition.handwriting.characters import Glyph, classify
from recognition.handwriting.cutting import read_field
from recognition.handwriting.learning import FieldClassifier
from recognition.handwriting.registration import Proposal, Registration, find_registration

__all__ = ["FieldClassifier", "Glyph", "Proposal", "Registration", "classify", "find_registration", "read_field"]
