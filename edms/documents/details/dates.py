"""A document's number, date and period of validity, where its text spells them out."""

import re
from datetime import date, timedelta

from edms.documents.details.heading import KINDS, Heading

MONTHS = (
    "января февраля марта апреля мая июня июля августа сентября октября ноября декабря",
    "січня лютого березня квітня травня червня липня серпня вересня жовтня листопада грудня",
    "january february march april may june july august september october november december",
)
MONTH_NUMBERS = {name: number for names in MONTHS for number, name in enumerate(names.split(), start=1)}
DATE = rf"[«\"_ ]*(?<![\d.])(\d\d?)(?:\.(\d\d)\.|[»\"_ ]*({'|'.join(MONTH_NUMBERS)})[_ ]*)((?:19|20)\d\d)(?!\d)"
NUMBER = r"(?:№|\bNo?\b\.?)[_ ]*(\d[^\W_]*(?: ?[-/][^\W_]+)*)"
APPROVAL = r"утвержд(?:аю|ен)|затвердж(?:ую|ено)|approved"
# Only the document's own entry into force counts, not that of a contract which it describes.
ITSELF = rf"\b(?:настоящ|данн|це[йя]?\b|this\b)|^\W*(?:{'|'.join(KINDS)})\b|^\W*срок действия:|^\W*(?:ввести|утвердить)"
STARTS = (
    r"(?:вступа\w+ в силу|в действие(?: [^.]{0,120}?)?|действу[ею]т|срок действия:?|набира\w+ чинності|effect(?:ive)?)"
)
LASTS = r"(?:действу[ею]т|срок действия|діє|діють|valid|in force)"
YEARS = {"один": 1, "одного": 1, "два": 2, "двух": 2, "три": 3, "трех": 3, "трёх": 3, "пять": 5, "пяти": 5}


def find_date(lead: str, text: str) -> date | None:
    """The first date that follows the pattern `lead`, if there is such a day."""
    if not (match := re.search(lead + DATE, text, re.IGNORECASE)):
        return None
    day, month, month_name, year = match.groups()
    try:
        return date(int(year), int(month) if month else MONTH_NUMBERS[month_name.casefold()], int(day))
    except (ValueError, KeyError):
        return None


def find_number_and_date(heading: Heading) -> tuple[str, date | None]:
    """Those under the heading, or else those of the act that approved the document."""
    number, issued_on = re.search(NUMBER, heading.below), find_date("", heading.below)
    if not (heading.is_order or issued_on):
        approval = re.search(rf"(?:{APPROVAL}|к приказу).*?(?=согласовано|принято|\Z)", heading.above, re.I | re.DOTALL)
        block = approval[0] if approval else ""
        # Any other number in the block belongs to the organisation's name: «школа № 5».
        number = re.search(rf"(?:(?:приказ|наказ|протокол)\w*|\b(?:от|від)\b[^№\n]{{0,30}})\s*{NUMBER}", block, re.I)
        issued_on = find_date("", block)
    return number[1].replace(" ", "") if number else "", issued_on


def find_validity(text: str, issued_on: date | None) -> tuple[date | None, date | None]:
    start, end, years = None, None, None
    for sentence in re.split(r"\n|(?<=[.;]) (?=[А-ЯІA-Z])", text):
        if len(sentence) > 600 or not re.search(ITSELF, sentence, re.IGNORECASE):
            continue
        start = start or find_date(rf"{STARTS} (?:с|со|з|on|from) ", sentence)
        if re.search(rf"{STARTS} (?:с|со|з) (?:момента|дня|даты|моменту) (?:\w+ )?(?:подпис|утвержд|підпис)", sentence):
            start = start or issued_on
        end = end or find_date(rf"{LASTS}\b.{{0,40}}?\b(?:до|по|until) ", sentence)
        if term := re.search(rf"{LASTS} (?:в течение )?(\d|{'|'.join(YEARS)}) (?:года?|лет)\b", sentence):
            years = years or YEARS.get(term[1]) or int(term[1])
    if start and years and not end:
        end = start.replace(year=start.year + years, day=1) + timedelta(days=start.day - 2)
    return start, (None if start and end and end < start else end)
