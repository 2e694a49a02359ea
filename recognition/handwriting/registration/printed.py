"""Takes the number and date from the words that OCR has read."""

import datetime
import re
from collections.abc import Iterator

from recognition.handwriting.alphabets import MONTHS
from recognition.handwriting.registration.upright import Upright, holds, middle
from recognition.handwriting.registration.values import LEADS_TO_NUMBER, Found, plausible_date, unspaced
from recognition.result import Box, Word

_ENGLISH = "january february march april may june july august september october november december"
MONTH_NUMBERS = {
    name: number for names in (*MONTHS.values(), _ENGLISH) for number, name in enumerate(names.split(), start=1)
}
_MONTH = "|".join(MONTH_NUMBERS)
_DATE = re.compile(
    rf"(?<![\d./-])(?P<day>\d\d?)(?:\. ?|[\s»”\"_]*(?={_MONTH})|[\s»”\"_]+)(?P<month>{_MONTH}|\d\d)"
    r"(?:\. ?|[\s_]*(?=\d{4}))(?P<year>\d{4}|\d\d)(?![\d/]|\.\d)",
    re.IGNORECASE,
)
_NUMBER = re.compile(r"(?:№|\bNo?\b\.?)[ _]*(?P<number>(?:[^\W\d_]{1,4}-?)?\d[^\W_]*(?:(?: ?[-–] ?|[/.])[^\W_]+)*)")
# The Ministry of Justice and the post room stamp numbers and dates of their own on an order.
OTHER_REGISTRY = re.compile(r"зарегистрир|регистрацион|зареєстров|минюст|\bвх\.|\bна №|лицензи|\bред\.", re.IGNORECASE)


class _Row:
    """Words at one height, as a text in which a wide gap is a tab."""

    def __init__(self, words: list[Word], unit: float) -> None:
        self.words = sorted(words, key=lambda word: word.box.left)
        self.text, self.starts, right = "", [], self.words[0].box.left
        for word in self.words:
            self.text += "\t" if word.box.left - right > 2 * unit else " "
            self.starts.append(len(self.text))
            self.text, right = self.text + word.text, word.box.right

    def measure(self, start: int, stop: int) -> tuple[float, Box]:
        spans = zip(self.words, self.starts, strict=True)
        words = [word for word, at in spans if at < stop and at + len(word.text) > start]
        return min(w.confidence for w in words if any(map(str.isalnum, w.text))), Box.around(w.box for w in words)

    def before(self, start: int) -> str:
        return unspaced(self.text[:start].rpartition("\t")[2])


def _rows(sheet: Upright, zone: Box) -> Iterator[_Row]:
    words = sorted((w for line in sheet.lines for w in line.words if holds(zone, w.box)), key=lambda w: middle(w.box))
    while words:
        level = [word for word in words if middle(word.box) < middle(words[0].box) + 0.6 * sheet.unit]
        yield _Row(level, sheet.unit)
        words = words[len(level) :]


def _dates(text: str) -> Iterator[tuple[datetime.date, re.Match[str]]]:
    for match in _DATE.finditer(text):
        month = MONTH_NUMBERS.get(match["month"].lower()) or int(match["month"])
        if date := plausible_date(int(match["year"]), month, int(match["day"])):
            yield date, match


def read_printed(sheet: Upright, zone: Box) -> tuple[list[Found[str]], list[Found[datetime.date]]]:
    numbers, dates = [], []
    for row in _rows(sheet, zone):
        for match in _NUMBER.finditer(row.text):
            before = row.before(match.start())
            if LEADS_TO_NUMBER.search(before) and not OTHER_REGISTRY.search(before):
                number = match["number"].replace(" ", "").replace("–", "-")
                numbers.append(Found(number, *row.measure(*match.span("number"))))
        for date, match in _dates(row.text):
            if not OTHER_REGISTRY.search(row.before(match.start())):
                dates.append(Found(date, *row.measure(*match.span())))
    return numbers, dates


def latest_cited_year(sheet: Upright, below: int) -> int:
    """An order cannot be older than the acts that it cites."""
    text = " ".join(w.text for line in sheet.lines for w in line.words if w.box.top > below and not w.doubtful)
    cited = (date for date, match in _dates(text) if text[: match.start()].endswith(("от ", "від ")))
    return max((date.year for date in cited), default=0)
