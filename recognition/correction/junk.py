"""Drops what the network made of emblems, pictures, handwriting and dirt."""

import re
from dataclasses import dataclass
from statistics import median

import numpy as np

from recognition.correction.office_stamps import stamped_phrases
from recognition.correction.plausibility import Context
from recognition.correction.scripts import LETTERS
from recognition.preprocessing.rules import Rules
from recognition.segmentation.rows import Phrase, split_phrases
from recognition.segmentation.tables import Grid
from recognition.segmentation.words import Token

_MOST_LINES_OF_A_SNIPPET = 8
_NUMBER = re.compile(r"[-–(№ ]*\d[\d.,:/%) –-]*")
_SIGNS = re.compile('[-–•№%«»"*§$=+/ ]+')


@dataclass(frozen=True)
class _Judge:
    context: Context
    darkness: float  # of the page's print
    height: float

    def word_share(self, phrase: Phrase) -> float:
        """The share of the phrase that lies in real words, too long to have come about by chance."""
        runs = LETTERS.findall(phrase.text)
        return sum(len(run) for run in runs if len(run) > 3 and self.context.frequency(run) is not None) / len(
            phrase.text
        )

    def is_surely_print(self, phrase: Phrase) -> bool:
        characters = sum(map(str.isalnum, phrase.text))
        sureness = _sureness(phrase)
        if characters > 3 and sureness > 0.95:
            return True
        faint = phrase.tokens[0].darkness < 0.4 * self.darkness
        return characters > 3 and self.word_share(phrase) > (0.5 if faint else 0.3) and sureness > 0.7

    def is_print(self, phrase: Phrase, expected: bool) -> bool:
        """Judge a phrase that is short or doubtful; it is `expected` in a table's cell or in line with print."""
        text, sureness = phrase.text, _sureness(phrase)
        characters = sum(map(str.isalnum, text))
        if phrase.tokens[0].darkness < (0.25 if expected else 0.45) * self.darkness:
            return False
        if not characters:
            return (
                bool(_SIGNS.fullmatch(text)) and sureness > (0.4 if text == "№" else 0.6) and (expected or text == "№")
            )
        if characters > 3:
            # A long line is print even if it cannot be read; it is better marked as doubtful than lost.
            varied = max(map(text.count, set(text))) < 0.3 * len(text)  # a smear reads as one letter over and over
            return sureness > (0.3 if characters > 20 and varied else 0.6 if expected else 0.8)
        if expected:
            return sureness > (0.35 if _NUMBER.fullmatch(text) else 0.55)
        usual_size = 0.65 * self.height < phrase.body < 2.2 * self.height
        return usual_size and sureness > (0.8 if _NUMBER.fullmatch(text) else 0.95)


def _sureness(phrase: Phrase) -> float:
    """The network's confidence in an average character."""
    characters = sum(len(token.text) for token in phrase.tokens)
    return float(np.exp(sum(np.log(token.confidence + 1e-9) for token in phrase.tokens) / characters))


def _is_broken_rule(phrase: Phrase, rules: Rules) -> bool:
    """A lone upright stroke that carries on a vertical rule."""
    if len(phrase.text) > 1 or phrase.text not in "Ііl1!/([])":
        return False
    x, top, reach = max(int(phrase.left + phrase.right) // 2, 2), phrase.top, 1.5 * phrase.body
    return bool(rules.down[max(int(top - reach), 0) : int(phrase.baseline + reach), x - 2 : x + 3].any())


def drop_junk(
    lines: list[list[Token]], context: Context, height: float, grids: list[Grid], rules: Rules
) -> list[list[Token]]:
    darkness = [token.darkness for line in lines for token in line if token.confidence > 0.9 and len(token.text) > 3]
    judge = _Judge(context, median(darkness or [0]), height)
    split = [split_phrases(line) for line in lines]
    stamped = stamped_phrases([phrase for line in split for phrase in line], rules.across, rules.down, judge.darkness)
    split = [
        [phrase for phrase in line if phrase not in stamped and not _is_broken_rule(phrase, rules)] for line in split
    ]
    sure = {phrase for line in split for phrase in line if judge.is_surely_print(phrase)}
    if not sure and len(lines) > _MOST_LINES_OF_A_SNIPPET:
        # On a page without one real word, short readings are noise.
        split = [[phrase for phrase in line if len(phrase.text) > 12] for line in split]
    left, right, baseline, body = np.array([(p.left, p.right, p.baseline, p.body) for p in sure] or [(0, 0, 0, 1)]).T

    def is_expected(phrase: Phrase) -> bool:
        x = (phrase.left + phrase.right) / 2
        if any(grid.cell_at(x, phrase.baseline - phrase.body / 2) is not None for grid in grids):
            return True
        alike = (phrase.body > 0.55 * body) & (phrase.body < 1.7 * body)
        rise = np.abs(baseline - phrase.baseline) / body
        in_margin = phrase.right < left.min() - 6 * height or phrase.left > right.max() + 6 * height
        level = (rise < 0.6) & (not in_margin or len(phrase.text) > 1)
        stacked = (rise < 4.5) & (np.abs(left - phrase.left) < body) & (len(phrase.text) > 1)
        return bool((alike & (level | stacked)).any())

    kept = [
        [phrase for phrase in line if phrase in sure or judge.is_print(phrase, is_expected(phrase))] for line in split
    ]
    return [[token for phrase in line for token in phrase.tokens] for line in kept if line]
