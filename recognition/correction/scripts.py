"""Chooses each word's alphabet, and tells digits from the letters that look like them."""

import re

from recognition.classification.alphabet import CYRILLIC_TWINS, TO_CYRILLIC, TO_LATIN

LETTERS = re.compile(r"[^\W\d_]+")
WORD = re.compile(r"[^\W\d_]+(?:'[^\W\d_]+)?")
RUN = re.compile(r"[^\W_]+")
ONLY_LATIN = re.compile("[A-Za-z]")  # the network writes every look-alike in Cyrillic
ONLY_CYRILLIC = re.compile(f"(?![{CYRILLIC_TWINS}])[Ѐ-ӿ]")
_ROMAN = re.compile("[ІVХ]+")
_ADDRESS = re.compile(r"@|://|www\.")

# In italics and poor print these pass for each other, though the network has a class for each.
_AS_CYRILLIC = str.maketrans("umnkrgbYNUh", "итпкгдьУИИн")
_AS_LATIN = str.maketrans("итпкгдьУШї", "umnkrgbYWi")
_AS_DIGITS = str.maketrans("ОоЗзбІlі", "00336111")


def page_language(words: list[str]) -> str:
    latin = sum(len(word) for word in words if ONLY_LATIN.search(word))
    cyrillic = [word.lower() for word in words if ONLY_CYRILLIC.search(word)]
    if latin > sum(map(len, cyrillic)):
        return "en"
    ukrainian = sum(bool(re.search("[ґєії]", word)) for word in cyrillic)
    return (
        "uk" if ukrainian > sum(bool(re.search("[ыэъё]", word)) for word in cyrillic) + 0.03 * len(cyrillic) else "ru"
    )


def leaning(word: str) -> int:
    """Above zero for a Latin word, below for a Cyrillic one, zero where its letters could be either."""
    return len(ONLY_LATIN.findall(word)) - len(ONLY_CYRILLIC.findall(word))


def latin_surroundings(words: list[str], language: str) -> list[bool]:
    """For each word of a passage, whether it stands among Latin ones."""
    votes = [max(min(leaning(word), 2), -2) for word in words]
    page = 1.5 if language == "en" else -1.5
    return [page + 2 * votes[index] + sum(votes[max(index - 2, 0) : index + 3]) > 0 for index in range(len(words))]


def is_latin(letters: str, among_latin: bool, language: str) -> bool:
    if lean := leaning(letters):
        return lean > 0
    if _ROMAN.fullmatch(letters) and len(letters) > 1:
        return True
    return among_latin or (language != "uk" and "і" in letters.lower())


def in_one_script(letters: str, latin: bool) -> str:
    """The letters in the given alphabet, as far as it has look-alikes for them."""
    return letters.translate(_AS_LATIN).translate(TO_LATIN) if latin else letters.translate(_AS_CYRILLIC)


def spell(word: str, among_latin: bool, language: str) -> str:
    """The network's text with each run of letters in its own alphabet."""
    among_latin = among_latin or bool(_ADDRESS.search(word))
    return WORD.sub(lambda run: in_one_script(run[0], is_latin(run[0], among_latin, language)), word)


def lookalike_spellings(run: str, latin: bool) -> list[str]:
    """What a run of letters and digits would be as all digits, or as all letters."""
    spellings = []
    if (number := run.translate(_AS_DIGITS)).isdigit():
        spellings.append(number)
    letters = LETTERS.findall(run)
    capitals = "".join(letters).isupper()
    for ones in "lі" if latin else "і":
        small = run.translate(str.maketrans("015" if latin else "0361", f"о{ones}s" if latin else f"озб{ones}"))
        if letters and small.isalpha():
            # A digit is as tall as a capital.
            cased = small.upper() if capitals else small.capitalize() if run[0] in "03" else small
            spellings.append(cased.translate(TO_CYRILLIC))
    return spellings
