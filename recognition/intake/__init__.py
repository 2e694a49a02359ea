"""A file -> page images, or the text that it already holds."""

from recognition.intake.combining import combine_images
from recognition.intake.formats import Format, identify
from recognition.intake.opening import page_pixels

__all__ = ["Format", "combine_images", "identify", "page_pixels"]
