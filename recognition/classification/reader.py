"""Reads lines with the network, with a second look at the doubtful ones."""

from recognition.arrays import Image
from recognition.classification.network import Network
from recognition.segmentation.cutting import cut_line, usual_zoom
from recognition.segmentation.lines import TextLine
from recognition.segmentation.words import Token, split_words

_SECOND_LOOK_BELOW = 0.75
_OTHER_ZOOMS = (1.25, 0.8)


def read_line(ink: Image, line: TextLine, network: Network, zoom: float) -> list[Token]:
    strip = cut_line(ink, line, zoom)
    return split_words(network.classify(strip.ink), strip, line)


def sure_characters(tokens: list[Token]) -> float:
    """About how many characters lie in words that were read right."""
    return sum(len(token.text) * token.confidence for token in tokens)


def mean_confidence(tokens: list[Token]) -> float:
    return sure_characters(tokens) / max(sum(len(token.text) for token in tokens), 1)


def _merit(tokens: list[Token]) -> float:
    return sure_characters(tokens) * mean_confidence(tokens)


def read_lines(ink: Image, lines: list[TextLine], network: Network, text_height: float) -> list[list[Token]]:
    results = []
    for line in lines:
        zoom = usual_zoom(line, text_height)
        tokens = read_line(ink, line, network, zoom)
        if len(line.letters) > 2 and mean_confidence(tokens) < _SECOND_LOOK_BELOW:
            # The usual cause is a wrong guess at the letters' size.
            others = (read_line(ink, line, network, zoom * other) for other in _OTHER_ZOOMS)
            tokens = max([tokens, *others], key=_merit)
        results.append(tokens)
    return results
