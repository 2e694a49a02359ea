"""The line network's classes and the shape of its input, shared by reading and training."""

LINE_HEIGHT = 32
BASELINE = 23
BODY_HEIGHT = 12  # of a lower-case «н» in a cut line
FRAME_WIDTH = 4

# No network can tell these pairs apart, so each is one class, named by its Cyrillic letter.
LATIN_TWINS = "ABCEHIKMOPTXaceiopxy"
CYRILLIC_TWINS = "АВСЕНІКМОРТХасеіорху"
TO_CYRILLIC = str.maketrans(LATIN_TWINS, CYRILLIC_TWINS)
TO_LATIN = str.maketrans(CYRILLIC_TWINS, LATIN_TWINS)

RUSSIAN = "абвгдеёжзийклмнопрстуфхцчшщъыьэюя"
UKRAINIAN_ONLY = "ґєії"
LATIN = "abcdefghijklmnopqrstuvwxyz"
DIGITS = "0123456789"
SIGNS = ".,:;!?-–()[]«»\"'/\\№%§$€£&@#*+=<>°±×•©"

_LETTERS = RUSSIAN + UKRAINIAN_ONLY + LATIN
BLANK = 0
CLASSES = "\0 " + "".join(dict.fromkeys((_LETTERS + _LETTERS.upper()).translate(TO_CYRILLIC))) + DIGITS + SIGNS
SPACE = CLASSES.index(" ")

_VARIANTS = dict(zip(LATIN_TWINS + "“”„‘’—−", CYRILLIC_TWINS + '"""\'\'––', strict=True))
CLASS_OF = {character: index for index, character in enumerate(CLASSES) if index != BLANK}
CLASS_OF |= {variant: CLASS_OF[character] for variant, character in _VARIANTS.items()}


def encode(text: str) -> list[int]:
    """Class numbers for a text, leaving out what the network has no class for."""
    return [CLASS_OF[character] for character in text if character in CLASS_OF]
