"""From a page image to level, evenly lit ink without rules or seals."""
