"""What stands in the registration line of an order: dates, numbers, and the words around them."""

from numpy.random import Generator

from recognition.handwriting.alphabets import MONTHS

Phrase = list[tuple[str, bool]]  # pieces of text, each handwritten or printed
_LETTERS = "ооооааааеееииинннтттсссррввллккммддппууяяыьгзбчйхжшюцщэф"
_SUFFIXES = ("п", "р", "о", "од", "к", "н", "а", "ос", "лс", "пр", "д", "у", "рп", "ах")


def _pick(options: str | tuple[str, ...] | list[str], rng: Generator) -> str:
    return options[rng.integers(len(options))]


def _word(shortest: int, longest: int, rng: Generator) -> str:
    return "".join(_pick(_LETTERS, rng) for _ in range(rng.integers(shortest, longest + 1)))


def _digits(count: int, rng: Generator) -> str:
    return "".join(map(str, rng.integers(10, size=count)))


def _date(rng: Generator) -> Phrase:
    day = f"{rng.integers(1, 32):0{1 + (rng.random() < 0.7)}}"
    year = str(rng.integers(*((2010, 2030), (2000, 2050), (1980, 2000))[rng.choice(3, p=(0.55, 0.38, 0.07))]))
    by_hand = rng.random() < 0.88
    ending = [(_pick(("г.", "г", "года", "р."), rng), by_hand and rng.random() < 0.4)] if rng.random() < 0.5 else []
    if rng.random() < 0.35:
        dot = _pick((".", ".", ".", ".", ". ", " ", "/"), rng)
        return [(dot.join([day, f"{rng.integers(1, 13):02}", year[2 * (rng.random() < 0.3) :]]), by_hand), *ending]
    month = _pick(MONTHS["ru" if rng.random() < 0.85 else "uk"].split(), rng)
    month = month if rng.random() < 0.88 else f"{rng.integers(1, 13):02}"
    quotes = _pick(("«»", "«»", '""', "“”"), rng)
    opening = [(quotes[0], False), (day, by_hand), (quotes[1], False)] if rng.random() < 0.45 else [(day, by_hand)]
    printed = rng.choice([0, 0, 2, 3, 4])
    pieces = [*opening, (month, by_hand), (year[:printed], False), (year[printed:], by_hand), *ending]
    return [piece for piece in pieces if piece[0]]


def _number(rng: Generator) -> Phrase:
    number = _digits(rng.choice([1, 2, 2, 3, 3, 3, 4]), rng)
    if rng.random() < 0.25:
        number += _pick("//-", rng) + _digits(int(rng.integers(1, 3)), rng)
    if rng.random() < 0.3:
        suffix = _pick(_SUFFIXES, rng) if rng.random() < 0.8 else _word(1, 2, rng)
        number += _pick(("-", "-", "-", "/", ""), rng) + (suffix.upper() if rng.random() < 0.3 else suffix)
    if rng.random() < 0.1:
        number = _word(1, 2, rng).upper() + "-" + number
    return [*([("№", rng.random() < 0.07)] if rng.random() < 0.7 else []), (number, rng.random() < 0.88)]


def phrase(rng: Generator) -> Phrase:
    kind = rng.random()
    if kind < 0.47:
        return [("от", False)] * (rng.random() < 0.15) + _date(rng)
    if kind < 0.85:
        return _number(rng)
    word = _word(2, 8, rng)
    return [(word, True)] if kind < 0.94 else [(_pick((word, word.title(), word.upper()), rng), False)]
