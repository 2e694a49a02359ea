"""A document's kind and title, from the top of its text."""

import re
from collections import Counter
from collections.abc import Iterator
from itertools import takewhile
from typing import NamedTuple

from rapidfuzz.distance import Levenshtein

from edms.routing.morphology import is_known, is_ukrainian

# These are headed by their kind alone, and state their subject on a line of its own.
ORDERS = "приказ распоряжение постановление решение указание указ наказ розпорядження постанова рішення order decree"
RULES = """положение правила инструкция политика порядок регламент план перечень график карта соглашение договор кодекс
    устав стандарт программа методика руководство памятка изменения протокол положення інструкція політика перелік
    графік угода договір статут програма policy regulations rules procedure instruction standard agreement"""
KINDS = (*ORDERS.split(), *RULES.split())
QUALIFIER = r"(?:коллективный|колективний|дополнительное|учетная|учётная|облікова|должностная|посадова|типово[ей])\s+"
KIND = re.compile(rf"(?<![\w«\"])(?:{QUALIFIER})?(?P<kind>{'|'.join(KINDS)})\b", re.IGNORECASE)
SUBJECT = re.compile(r"[«\"]?(?:О[бБ]?|Про|ПРО|On|Subject:)\s+\S")
BODY = re.compile(
    r"(?:\d\d?|[IVX]+)\.(?!\d\d\.\d)|(?:глава|раздел|розділ) [\dIVX]|общие положения|в целях|с целью|в соответствии"
    r"|в связи|на основании|настоящ|данн|згідно|відповідно|з метою|приказываю|наказую",
    re.IGNORECASE,
)
REGISTRATION_LINE = re.compile(r"(?:от|від)?[\s«\"_]*\d\d?[\s.»\"_]|№|[гм]\. ?[А-ЯІ]|\d{4}\b")
RUNS_ON = re.compile(r"\s+(?:(?:1|I)\.\s*[А-ЯІA-Z].*|(?:[А-Я][а-я]+ )(?:[а-я]+ ?){0,2}:.*)")
HEAD_PARAGRAPHS, LONGEST_PARAGRAPH, LONGEST_TITLE = 30, 400, 200


class Heading(NamedTuple):
    kind: str = ""
    title: str = ""
    above: str = ""  # the letterhead and the approval block
    below: str = ""  # from the kind down to the subject, where an order has its number and date

    @property
    def is_order(self) -> bool:
        return self.kind.lower() in ORDERS.split()


def paragraphs(text: str) -> list[str]:
    parts = filter(None, (" ".join(part.split()) for part in re.split(r"[\n\t]", text[:6000])))
    return [mended(part) for part in parts][:HEAD_PARAGRAPHS]


def mended(paragraph: str) -> str:
    """A kind on a line of its own is often typed with spaces between its letters, or misread in its large type."""
    word = paragraph.replace(" ", "").lower()
    slips = int(paragraph.isupper() and len(word) > 5)
    kind = min(KINDS, key=lambda kind: Levenshtein.distance(word, kind, score_cutoff=slips))
    if word != paragraph.lower() or word != kind:
        return kind.upper() if Levenshtein.distance(word, kind) <= slips else paragraph
    return paragraph


def kind_lines(head: list[str]) -> Iterator[tuple[int, re.Match[str]]]:
    """Paragraphs that open with a kind, or have one in capitals, up to where the body starts."""
    for place, paragraph in enumerate(before_body(head)):
        for match in KIND.finditer(paragraph):
            is_sentence = paragraph.endswith(".") and len(paragraph) > LONGEST_TITLE
            if match[0].isupper() or (match.start() == 0 and match[0][0].isupper() and not is_sentence):
                yield place, match
                break


def before_body(head: list[str]) -> list[str]:
    return list(takewhile(lambda paragraph: not BODY.match(paragraph), head))


def continued(title: str, following: list[str]) -> str:
    """A title that is set on several lines comes as several paragraphs."""
    for paragraph in following:
        if RUNS_ON.search(title) or BODY.match(paragraph) or len(title) > LONGEST_TITLE:
            break
        is_bare = bool(KIND.fullmatch(title))
        if is_bare and REGISTRATION_LINE.match(paragraph):
            continue
        belongs = paragraph[0].islower() or paragraph[0] == "«" or (paragraph.isupper() and title.isupper())
        if REGISTRATION_LINE.match(paragraph) or not (belongs or is_bare) or len(paragraph) > LONGEST_PARAGRAPH:
            break
        title = f"{title} {paragraph}"
    return RUNS_ON.sub("", title)


def in_sentence_case(title: str, text: str) -> str:
    """Words in capitals take the form that they have inside the text's sentences, so names keep theirs."""
    inside = Counter(re.findall(r"(?:(?<=[a-zа-яіїє,] )|(?<=«))[^\W\d_]+", text[:50_000]))
    usual = {word.lower(): word for word, _ in reversed(inside.most_common())}
    ukrainian, is_shouted = is_ukrainian(text[:5000]), title.isupper()

    def lowered(match: re.Match[str]) -> str:
        word = match[0]
        if word.isupper() and word.lower() in KINDS:
            return word.lower()
        if not word.isupper() or (len(word) < 5 and not is_shouted and usual.get(word.lower()) != word.lower()):
            return word
        is_ordinary = len(word) > 4 and (word.isascii() or is_known(word.lower(), ukrainian))
        form = usual.get(word.lower()) or (word.lower() if is_ordinary or len(word) < 3 else word)
        return form.lower() if is_ordinary and form.isupper() else form

    return re.sub(r"(?:^|(?<=«))\w", lambda first: first[0].upper(), re.sub(r"[^\W\d_]+", lowered, title))


def tidy(title: str, text: str) -> str:
    if title[0] in '«"' and title[-1] in '»"':
        title = title[1:-1]
    title = in_sentence_case(title, text).rstrip(" .,;:")
    return title if len(title) <= LONGEST_TITLE else title[:LONGEST_TITLE].rsplit(" ", 1)[0].rstrip(",") + "…"


def find_heading(text: str) -> Heading:
    head = paragraphs(text)
    lines = list(kind_lines(head))
    if not lines:
        return Heading(title=tidy(head[0], text) if head[1:] and SUBJECT.match(head[0]) else "")
    # «Приказ № 5» in an approval block only cites an order. The heading proper is in capitals, or is not an order.
    place, match = min(lines, key=lambda line: (not line[1][0].isupper(), line[1]["kind"].lower() in ORDERS.split()))
    rest = [head[place][match.start() :], *head[place + 1 :]]
    heading = Heading(match[0].capitalize(), above="\n".join([*head[:place], head[place][: match.start()]]))
    if not heading.is_order:
        title = continued(rest[0], rest[1:])
        below = (paragraph for paragraph in before_body(rest)[1:4] if REGISTRATION_LINE.match(paragraph))
        return heading._replace(title="" if KIND.fullmatch(title) else tidy(title, text), below="\n".join(below))
    if inline := re.search(rf"(?<=\s)(?:{SUBJECT.pattern}|об?\s)", rest[0]):
        rest[:1] = rest[0][: inline.start()], rest[0][inline.start() :].replace("о", "О", inline[0][0] == "о")
    opening = before_body(rest)
    subject = next((at for at, paragraph in enumerate(opening) if SUBJECT.match(paragraph)), None)
    below = (paragraph for paragraph in opening[:subject][:5] if len(paragraph) < 80)
    title = "" if subject is None else tidy(continued(rest[subject], rest[subject + 1 :]), text)
    return heading._replace(title=title, below="\n".join(below))
