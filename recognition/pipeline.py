"""One page image in, its text out: the stages in their order."""

from dataclasses import dataclass
from functools import lru_cache, partial

import cv2
import numpy as np

from recognition.arrays import Image
from recognition.classification.network import Network
from recognition.classification.reader import read_line, read_lines, sure_characters
from recognition.correction.dictionary import fold
from recognition.correction.junk import drop_junk
from recognition.correction.passages import finish
from recognition.correction.plausibility import Context
from recognition.correction.scripts import LETTERS, page_language
from recognition.preprocessing.binarisation import binarise
from recognition.preprocessing.geometry import Frame, find_frame
from recognition.preprocessing.leaders import erase_leaders
from recognition.preprocessing.light import even_light, plain_ink, to_grey
from recognition.preprocessing.pen import erase_pen_strokes
from recognition.preprocessing.reversed import restore_reversed
from recognition.preprocessing.rules import Rules, erase_rules, find_rules
from recognition.preprocessing.stamps import remove_stamps
from recognition.preprocessing.survey import Survey, survey_page
from recognition.quality import find_problem
from recognition.result import Box, Page
from recognition.segmentation.baseline import TextLine
from recognition.segmentation.components import measure_pieces
from recognition.segmentation.cutting import usual_zoom
from recognition.segmentation.layout import arrange
from recognition.segmentation.lines import find_lines
from recognition.segmentation.sideways import reread_sideways_cells
from recognition.segmentation.tables import Grid, find_grids, table_walls
from recognition.segmentation.words import Token
from recognition.settings import Settings

_SAMPLE_LINES = 5
_PLAINLY_UPRIGHT = 0.45  # of the sampled letters, read with confidence
_SMALLEST_SIDE = 8


@dataclass(frozen=True)
class Prepared:
    """A page after preprocessing and line finding, in its working frame."""

    frame: Frame
    grey: Image  # in the original's frame
    ink: Image
    mask: Image
    rules: Rules
    grids: list[Grid]
    clean: Image  # the ink without rules
    letters: Image  # the mask without them
    lines: list[TextLine]


@dataclass(frozen=True)
class Reading:
    """The network's words, line by line, before layout and correction."""

    lines: list[list[Token]]
    language: str


def _prepare_turned(image: Image, grey: Image, survey: Survey, rotation: int, settings: Settings) -> Prepared:
    if settings.remove_stamps and image.ndim == 3:
        grey = remove_stamps(image, grey, survey.text_height)
    grey = restore_reversed(grey, survey.text_height)
    frame = find_frame(grey, survey, rotation, settings.deskew)
    height = frame.text_height
    ink = frame.straighten(
        grey, partial(even_light, text_height=height / max(frame.scale, 1)) if settings.even_light else plain_ink
    )
    mask = binarise(ink, height, settings)
    rules = find_rules(mask, height, settings.rule_length)
    clean, letters = ink.copy(), mask.copy()
    if settings.remove_rules:
        erase_rules(clean, rules, height)
        erase_rules(letters, rules, height)
    pieces = measure_pieces(letters)
    if settings.remove_stamps and erase_pen_strokes(clean, letters, pieces, height):
        pieces = measure_pieces(letters)
    if settings.remove_rules:
        erase_leaders(clean, letters, pieces, height)
    grids = find_grids(rules, ink, height)
    lines = find_lines(letters, pieces, table_walls(rules, grids), height)
    return Prepared(frame, grey, ink, mask, rules, grids, clean, letters, lines)


def _legibility(page: Prepared, network: Network, upside_down: bool = False) -> float:
    """The share of a few long lines that the network reads with confidence."""
    longest = sorted(page.lines, key=lambda line: -len(line.letters))[: 3 * _SAMPLE_LINES]
    sample = [line.shortened(22) for line in longest[:: max(len(longest) // _SAMPLE_LINES, 1)]]
    ink = page.clean
    if upside_down:
        ink, sample = cv2.rotate(ink, cv2.ROTATE_180), [line.upside_down(ink.shape) for line in sample]
    tokens = [read_line(ink, line, network, usual_zoom(line, page.frame.text_height)) for line in sample]
    words = [token for line in tokens for token in line if len(token.text) > 2]
    return sure_characters(words) / max(sum(line.right - line.left for line in sample) / page.frame.text_height, 8)


def prepare(image: Image, settings: Settings, network: Network) -> Prepared:
    """Preprocess the page, turned the way in which the network reads it best."""
    grey = to_grey(image)
    surveys = dict(zip((0, 90), survey_page(grey), strict=True))
    if settings.rotation is not None:
        return _prepare_turned(image, grey, surveys[settings.rotation % 180], settings.rotation, settings)
    tried: dict[int, float] = {}
    pages = {}
    for rotation in (90, 0) if surveys[90].evidence > 1.2 * surveys[0].evidence else (0, 90):
        pages[rotation] = _prepare_turned(image, grey, surveys[rotation], rotation, settings)
        tried[rotation] = _legibility(pages[rotation], network)
        if tried[rotation] < _PLAINLY_UPRIGHT:
            tried[rotation + 180] = _legibility(pages[rotation], network, upside_down=True)
        if max(tried.values()) >= _PLAINLY_UPRIGHT:
            break
    # Most pages are upright, so it takes clear evidence to turn one.
    best = max(tried, key=lambda rotation: tried[rotation] if rotation else 1.3 * tried[0] + 0.05)
    return pages.get(best) or _prepare_turned(image, grey, surveys[best % 180], best, settings)


def _locate(frame: Frame, size: tuple[int, int], token: Token, left: float, right: float) -> Box:
    left, top, right, bottom = token.turned_box or (left, token.top, right, token.bottom)
    corners = np.array([(left, top), (right, top), (right, bottom), (left, bottom)])
    xs, ys = frame.to_original(corners).T.tolist()
    x0, x1 = (min(max(round(x), 0), size[0]) for x in (min(xs), max(xs)))
    y0, y1 = (min(max(round(y), 0), size[1]) for y in (min(ys), max(ys)))
    return Box(x0, y0, x1, y1)


@lru_cache(maxsize=4)
def _folded(words: frozenset[str]) -> frozenset[str]:
    return frozenset(letters for word in words for letters in LETTERS.findall(fold(word)) if len(letters) > 1)


def read_words(page: Prepared, settings: Settings, network: Network) -> Reading:
    height = page.frame.text_height
    read = read_lines(page.clean, page.lines, network, height)
    language = page_language([token.text for line in read for token in line if token.confidence > 0.5])
    read = reread_sideways_cells(read, page.grids, page.clean, page.letters, network, height)
    context = Context(language, language == "en", _folded(frozenset(settings.words)))
    return Reading(drop_junk(read, context, height, page.grids, page.rules), language)


def compose(page: Prepared, reading: Reading, settings: Settings, number: int) -> Page:
    """Put the words in reading order, correct them, and place them on the original image."""
    frame, own_words = page.frame, _folded(frozenset(settings.words))
    height, width = page.grey.shape
    locate = partial(_locate, frame, (width, height))
    passages = arrange(reading.lines, page.grids)
    blocks = tuple(finish(passage, reading.language, own_words, settings, locate) for passage in passages)
    problem = find_problem(blocks, page.lines, page.ink, frame)
    return Page(number, blocks, width, height, "ocr", frame.rotation, frame.skew, problem)


def read_image(image: Image, settings: Settings, number: int = 1) -> Page:
    """Read a grey or RGB page. Boxes are in its pixels."""
    if min(image.shape[:2]) < _SMALLEST_SIDE:
        return Page(number, (), image.shape[1], image.shape[0])
    cv2.setNumThreads(1)
    network = Network(settings.weights)
    page = prepare(image, settings, network)
    return compose(page, read_words(page, settings, network), settings, number)
