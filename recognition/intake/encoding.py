"""Finds the encoding of plain text.

General detectors confuse the Cyrillic code pages on short or all-capitals text. With only four candidates and
three languages, letter frequencies decide from a few words.
"""

import codecs
import re

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_CODE_PAGES = ("cp1251", "koi8_u", "cp866", "cp1252")  # KOI8-U is KOI8-R with the Ukrainian letters
_COMMONEST_FIRST = "оеаиніт" + "срвлкмдпуя" + "ызьгбчйхж" + "юшцщїєэфъёґ"
_WEIGHTS = {letter: 3 - rank / 10 for rank, letter in enumerate(_COMMONEST_FIRST)}
_SAMPLE_BYTES = 20_000


def looks_like_text(head: bytes) -> bool:
    text = head.decode(_wide_encoding(head) or "latin-1", "replace")
    controls = re.findall(r"[\x00-\x08\x0e-\x19\x1c-\x1f\ufffd]", text.rstrip("\0") or text)
    return len(controls) <= len(text) / 100


def decode(data: bytes) -> str:
    if encoding := _wide_encoding(data):
        return data.decode(encoding, "replace")
    text = data.decode("utf-8", "replace")
    # A cut or a stray byte spoils one character of UTF-8; a code page read as UTF-8 spoils nearly all.
    spoiled = text.count("\ufffd")
    if spoiled * 4 <= len(text) - len(text.encode("ascii", "ignore")):
        return text
    return data.decode(guess_code_page(data), "replace")


def guess_code_page(data: bytes) -> str:
    first = re.search(rb"[\x80-\xff]", data)
    start = max(0, first.start() - 20) if first else 0
    # The rules of a DOS table would read as a long word of one common letter.
    sample = re.sub(rb"[\x80-\xff]?([\x80-\xff])\1{2,}[\x80-\xff]?", b" ", data[start : start + _SAMPLE_BYTES])
    return max(_CODE_PAGES, key=lambda page: _plausibility(sample.decode(page, "replace")))


def _wide_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # With no mark, UTF-16 shows by its high bytes: 0 for Latin, 4 for Cyrillic.
    even, odd = (half.count(0) + half.count(4) for half in (data[0:2000:2], data[1:2000:2]))
    pairs = len(data[:2000]) / 2
    if max(even, odd) > 0.7 * pairs and min(even, odd) < 0.2 * pairs:
        return "utf-16-le" if odd > even else "utf-16-be"
    return None


def _plausibility(text: str) -> float:
    score = len(re.findall(r"[«»№—–“”’•]", text)) - 2.0 * len(re.findall(r"\w[─-▓]|[─-▓]\w|\ufffd", text))
    for word in re.findall(r"[^\W\d_]+", text):
        if len(word) == 1:  # in another code page, perhaps an upright rule
            continue
        foreign = [letter for letter in word.lower() if not letter.isascii()]
        if len(foreign) * 2 <= len(word):  # an accent or two in a Latin word
            score += sum(1 if "à" <= letter <= "ÿ" else -1 for letter in foreign)
            continue
        score += sum(_WEIGHTS.get(letter, -3) for letter in foreign)
        if not (word.islower() or word.isupper() or word.istitle()):
            score -= len(word)
    return score
