"""The classes of the character networks."""

from typing import Literal

Alphabet = Literal["digits", "russian"]

# A character is scaled to one size, so its case cannot be told: letters are named by their capitals.
ALPHABETS: dict[Alphabet, str] = {"digits": "0123456789", "russian": "АБВГДЕЁЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯ"}
# Each alphabet ends in a class for what is not one character: a part of one, or two together.
BAD_CUT: dict[Alphabet, str] = {"digits": "#", "russian": "?"}
CLASSES = "".join(ALPHABETS[name] + BAD_CUT[name] for name in ALPHABETS)


def columns(alphabet: Alphabet) -> slice:
    """Where the alphabet stands among the classes, with its bad cut last."""
    if alphabet not in ALPHABETS:
        raise ValueError(f"There is no alphabet {alphabet!r}. Use 'digits' or 'russian'.")
    return slice(CLASSES.index(ALPHABETS[alphabet][0]), CLASSES.index(BAD_CUT[alphabet]) + 1)


# The field network reads a whole strip of print and handwriting, without case or spaces. Class 0 is CTC's blank.
FIELD_CLASSES = '_0123456789./-"№абвгдежзийклмнопрстуфхцчшщъыьэюяі'
FIELD_HEIGHT = 40
FIELD_FRAME = 4  # pixels for each output

MONTHS = {
    "ru": "января февраля марта апреля мая июня июля августа сентября октября ноября декабря",
    "uk": "січня лютого березня квітня травня червня липня серпня вересня жовтня листопада грудня",
}
