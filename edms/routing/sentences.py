"""Groups words into sentences. A lone line break ends none, since scans break lines anywhere."""

import re
from collections.abc import Iterator, Sequence

from edms.routing.tokens import Token

INFINITIVE = re.compile(r"(?:[аяиеу]ть|(?<!о)сти|[аяиу]ти)(?:ся)?$")

_STOP = re.compile(r"[.;!?]|\n\s*\n")
_ABBREVIATIONS = frozenset({"зам", "нач", "гл", "ст", "тов", "mr", "mrs", "ms", "dr"})


def sentences(text: str, tokens: Sequence[Token]) -> Iterator[list[Token]]:
    """Each sentence's words, without its numbers."""
    sentence: list[Token] = []
    for token in tokens:
        if sentence and _ends(sentence[-1], text[sentence[-1].end : token.start], token):
            yield sentence
            sentence = []
        if not token.written.isdigit():
            sentence.append(token)
    if sentence:
        yield sentence


def _ends(last: Token, gap: str, following: Token) -> bool:
    if following.written.isdigit():
        return "\n" in gap or bool(_STOP.search(gap))
    if len(last.written) == 1 or last.written.lower() in _ABBREVIATIONS:
        # The dot after an initial may be a full stop as well.
        return "\n" in gap and following.written[0].isupper() and len(following.written) > 1
    return bool(_STOP.search(gap))
