"""Everything about reading that a user may tune."""

from dataclasses import dataclass
from pathlib import Path
from typing import Literal


@dataclass(frozen=True, slots=True)
class Settings:
    """Lengths are in text heights, the height of a lower-case «н», so they hold at any resolution."""

    rotation: int | None = None  # clockwise degrees, a multiple of 90; None finds it
    deskew: bool = True
    even_light: bool = True
    blur: float = 0.04  # the Gaussian's sigma before binarisation
    binarisation: Literal["threshold", "canny"] = "threshold"
    threshold: float = 0.4  # ink starts at this share of the nearby text's darkness
    remove_rules: bool = True
    rule_length: float = 5.0  # a straight stroke this long is a rule, not a letter
    remove_stamps: bool = True  # coloured seals, and pen strokes
    correct: bool = True
    correct_below: float = 0.98  # words that the network is surer of are left alone
    words: frozenset[str] = frozenset()  # the organisation's own, added to the dictionary
    weights: Path | None = None  # a fine-tuned line network
    pdf_renderer: Literal["pdfium", "poppler"] = "pdfium"

    def __post_init__(self) -> None:
        choices = {
            "rotation": (None, 0, 90, 180, 270),
            "binarisation": ("threshold", "canny"),
            "pdf_renderer": ("pdfium", "poppler"),
        }
        for name, allowed in choices.items():
            if getattr(self, name) not in allowed:
                raise ValueError(f"{name} must be one of {allowed}, not {getattr(self, name)!r}")
        ranges = {"blur": (0, 0.5), "threshold": (0.05, 0.95), "rule_length": (2, 100), "correct_below": (0, 1)}
        for name, (low, high) in ranges.items():
            if not low <= getattr(self, name) <= high:
                raise ValueError(f"{name} must be between {low} and {high}, not {getattr(self, name)!r}")
