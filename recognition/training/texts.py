"""Text for training lines: corpus passages, plus the numbers, names and signs that a corpus of laws lacks."""

import lzma
import re
from pathlib import Path
from random import Random

from recognition.classification.alphabet import DIGITS, LATIN, RUSSIAN, SIGNS
from recognition.correction.dictionary import dictionary

LANGUAGE_SHARES = {"ru": 0.66, "uk": 0.14, "en": 0.2}
_LETTERS = {"ru": RUSSIAN, "uk": "абвгґдеєжзиіїйклмнопрстуфхцчшщьюя", "en": LATIN}
_UNITS = ["г.", "руб.", "тыс.", "шт.", "кв. м", "п.", "ст.", "ул.", "д.", "тел.", "мм", "кВт", "ИНН", "ОГРН", "ООО"]
# In a shape, 9 stands for a digit, A and a for a letter, z for a Latin letter.
_SHAPES = [
    "99.99.2099", "99.99.1999", "9.9.", "9.99.", "9.9.9.", "99.", "9.", "9)", "a)", "(9)", "№ 999", "№99", "№ 999-ФЗ",
    "№ 99/9-a", "№ 9-AA", "9 999,99", "99 999", "999999,99", "9,999", "9.99", "99.9%", "99%", "9999999999", "99:99",
    "(999) 999-99-99", "+7", "«99»", '"99"', "2099", "2099-2099", "9", "99", "999", "A.A.", "A. A.", "AAA", "AAAA",
    "(AAA)", "«AAAa»", "AA-99", "9-a", "a/a", "$9,999", "$99.9", "9×9", "±9", "99°", "§ 9", "[99]", "-9.99", "–", "-",
    "•", "zzzz@zzzzz.ru", "www.zzzzzz.ru", "http://zzzzz.zz/z9z", "9z9z-z99z", "/A.A.", "A.A./", "9 = 9", "*",
    "99/9", "9/99", "999/99,9", "aa/aaa", "a9", "aa9,", "99.9.9.9", "999-99-99", "aaa.:", "a.a.a.", "a.a.,", "(AAAa))",
    "9999a.", "zzz.zzz.ru/zzz/", "9°A", "•", "-", "–", "№", "99;", "9.9", "99.99", "AA", "-Aaaa", "AAA:", "A.",
]  # fmt: skip
_ENGLISH_EXTRAS = ["I", "“I", "I’ve", "didn’t", "It's", "we’ll", "he’d", "&", "Q.", "v.", "i.e.,", "why?”"]
_ROMAN = ["I", "II", "III", "IV", "V", "VI", "VII", "IX", "X", "XI", "XIV", "XX"]


def read_corpus(folder: Path, language: str) -> str:
    """The text of LANGUAGE.txt.xz, or of LANGUAGE.txt."""
    packed = folder / f"{language}.txt.xz"
    if packed.exists():
        return lzma.decompress(packed.read_bytes()).decode()
    return (folder / f"{language}.txt").read_text("utf-8")


def word_lists() -> dict[str, str]:
    """Text for when there is no corpus at hand: the shipped dictionaries' words, shuffled."""
    return {language: " ".join(Random(0).sample(dictionary(language).words, 10_000)) for language in LANGUAGE_SHARES}


class TextSource:
    def __init__(self, texts: dict[str, str], random: Random) -> None:
        self.random = random
        self.tokens = {language: re.sub(r"[|_]", " ", text).split() for language, text in texts.items()}
        # Drawing from distinct words shows rare letter sequences far more often than running text does.
        self.words = {
            language: sorted({token for token in tokens if token.isalpha()}) for language, tokens in self.tokens.items()
        }

    def language(self) -> str:
        return self.random.choices(list(LANGUAGE_SHARES), list(LANGUAGE_SHARES.values()))[0]

    def line(self, language: str, count: int = 14) -> list[str]:
        """Words for one line, more than will fit."""
        random = self.random
        kind = random.random()
        if kind < 0.07:
            return [self._special(language) for _ in range(count)]
        if kind < 0.32:
            words = random.choices(self.words[language], k=count)
        else:
            start = random.randrange(max(len(self.tokens[language]) - count, 1))
            words = self.tokens[language][start : start + count]
        words = [self._vary(word, language) for word in words]
        return [word.upper() for word in words] if random.random() < 0.13 else words

    def cell(self, language: str) -> list[str]:
        """The word or two that stand alone in a table's cell, or as a page number."""
        random = self.random
        if random.random() < 0.4:
            return [
                random.choice(
                    ["№", "%", "-", *(str(random.randrange(top)) + end for top in (10, 10, 99) for end in ("", "."))]
                )
            ]
        return [self._special(language)] if random.random() < 0.4 else self.line(language, random.randint(1, 2))

    def _vary(self, word: str, language: str) -> str:
        random = self.random
        roll = random.random()
        if roll < 0.07:
            return self._special(language)
        if roll < 0.095:
            opening, closing = tuple(random.choice(["«»", "«»", "«»", "“”", "()", '""']))
            word = word.capitalize() if random.random() < 0.6 else word
            return random.choice(
                [opening + word + closing, opening + word, word + closing + random.choice(["", ",", "."])]
            )
        if roll < 0.15:
            return word.capitalize()
        if roll < 0.165:
            return word.upper()
        if roll < 0.2 and word.isalpha():
            return word + random.choice("...,,,::;;--!?" if language != "en" else "..,,,:;-!?’")
        if roll < 0.21:
            return random.choice(self.words["en"])
        if roll < 0.26 and language == "en":
            return random.choice(
                [word + "’s", word + ",”", word + ".”", "“" + word, word + "—" + word, *_ENGLISH_EXTRAS]
            )
        if roll < 0.23 and language == "ru":
            return word.replace("е", "ё", 1)
        return word

    def _special(self, language: str) -> str:
        random = self.random
        letters = _LETTERS[language]
        roll = random.random()
        if roll < 0.07 and language != "en":
            return random.choice(_UNITS)
        if roll < 0.11:
            return random.choice(_ROMAN) + random.choice(["", "."])
        if roll < 0.22:
            word = "".join(random.choices(letters, k=random.randint(2, 7)))
            return random.choice([word, word.capitalize(), word.upper()])
        if roll < 0.27:
            return random.choice(SIGNS) + random.choice(["", random.choice(DIGITS)])
        pools = {"9": DIGITS, "A": letters.upper(), "a": letters, "z": LATIN}
        return "".join(random.choice(pools[sign]) if sign in pools else sign for sign in random.choice(_SHAPES))
