"""Drops what the network made of emblems, pictures, handwriting and dirt."""

import re
from statistics import median

from recognition.classification.reader import mean_confidence
from recognition.correction.plausibility import Context
from recognition.correction.scripts import LETTERS
from recognition.segmentation.rows import Phrase, split_phrases
from recognition.segmentation.words import Token


def _word_letters(tokens: list[Token], context: Context) -> int:
    """How many letters lie in real words, too long to have come about by chance."""
    runs = (letters for token in tokens for letters in LETTERS.findall(token.text))
    return sum(len(letters) for letters in runs if len(letters) > 3 and context.frequency(letters) is not None)


def _is_print(phrase: Phrase, context: Context, darkness: float, height: float, in_company: bool) -> bool:
    tokens, text = phrase.tokens, phrase.text
    confidence = mean_confidence(tokens)
    characters = sum(map(str.isalnum, text))
    faint = tokens[0].darkness < 0.4 * darkness
    if characters > 3 and confidence > 0.85:
        return True
    if _word_letters(tokens, context) > (0.5 if faint else 0.25) * max(characters, 4):
        return True
    if faint:
        return False
    if not characters:
        return bool(re.fullmatch('[-–•№%«»"*§$=+ ]+', text)) and confidence > 0.6 and (in_company or text in "№%")
    if characters > 3:
        return confidence > (0.25 if in_company or characters > 20 else 0.45)
    usual_size = 0.65 * height < phrase.body < 2.2 * height
    if in_company:
        return confidence > 0.5
    return usual_size and confidence > (0.7 if re.fullmatch(r"[-– ]*\d[\d.,) –-]*", text) else 0.9)


def drop_junk(lines: list[list[Token]], language: str, own_words: frozenset[str], height: float) -> list[list[Token]]:
    sure = [token.darkness for line in lines for token in line if token.confidence > 0.9 and len(token.text) > 3]
    darkness = median(sure) if sure else 0
    context = Context(language, language == "en", own_words)
    kept = []
    for line in lines:
        phrases = split_phrases(line)
        company = any(
            len(phrase.text) > 4 and _is_print(phrase, context, darkness, height, False) for phrase in phrases
        )
        tokens = [
            token
            for phrase in phrases
            if _is_print(phrase, context, darkness, height, company)
            for token in phrase.tokens
        ]
        if tokens:
            kept.append(tokens)
    return kept
