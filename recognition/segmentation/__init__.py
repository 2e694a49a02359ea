"""From ink to lines, and from read words to tables, columns and paragraphs."""
