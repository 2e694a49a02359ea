"""Phrases, the units that layout moves about, and their gathering into rows."""

from dataclasses import dataclass
from itertools import pairwise

from recognition.segmentation.words import Token

PHRASE_GAP = 1.45  # in text heights; no gutter is narrower


@dataclass(frozen=True, eq=False)
class Phrase:
    """Words of one line with only ordinary spaces between them."""

    tokens: list[Token]
    left: float
    right: float
    baseline: float
    body: float

    @classmethod
    def of(cls, tokens: list[Token]) -> "Phrase":
        baseline = (tokens[0].baseline + tokens[-1].baseline) / 2
        return cls(tokens, tokens[0].left, tokens[-1].right, baseline, tokens[len(tokens) // 2].body)

    @property
    def top(self) -> float:
        return self.baseline - self.body

    @property
    def text(self) -> str:
        return " ".join(token.text for token in self.tokens)


def split_phrases(line: list[Token]) -> list[Phrase]:
    groups = [[token] for token in line[:1]]
    for before, token in pairwise(line):
        if token.left - before.right > PHRASE_GAP * token.body:
            groups.append([])
        groups[-1].append(token)
    return [Phrase.of(group) for group in groups]


def _on_one_level(a: Phrase, b: Phrase) -> bool:
    left, right = (a, b) if a.left < b.left else (b, a)
    near, far = left.tokens[-1], right.tokens[0]
    stacked = left.right - right.left > 1.5 * min(a.body, b.body)
    return not stacked and abs(near.middle - far.middle) < 0.9 * max(a.body, b.body)


def gather_rows(phrases: list[Phrase]) -> list[list[Phrase]]:
    """Top to bottom, and left to right within a row."""
    rows: list[list[Phrase]] = []
    for phrase in sorted(phrases, key=lambda phrase: phrase.baseline - phrase.body / 2):
        for row in rows[-2:]:
            nearest = min(row, key=lambda other: max(other.left - phrase.right, phrase.left - other.right))
            if _on_one_level(nearest, phrase):
                row.append(phrase)
                break
        else:
            rows.append([phrase])
    return [sorted(row, key=lambda phrase: phrase.left) for row in rows]


def merge_row(row: list[Phrase]) -> Phrase:
    return Phrase.of([token for phrase in row for token in phrase.tokens])
