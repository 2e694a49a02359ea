"""Says whether a page bears a round seal and a signature."""

import re

import cv2
import numpy as np

from recognition.arrays import Image, kernel, quantile
from recognition.handwriting.registration.upright import Upright, middle
from recognition.preprocessing.light import even_light
from recognition.result import Box

_WIDTH = 560  # of the working picture, for the shorter side
_SEAL_RADII = (0.062, 0.125)  # of the shorter side: 26 to 52 mm across on A4
_SIGNER = re.compile(
    r"\b[А-ЯІЄA-Z]\. ?[А-ЯІЄA-Z]\.|\b[А-ЯІЄA-Z]\. ?[А-ЯІЄA-Z][а-яіїєa-z]{3}"
    r"|^(?!Г\.)[А-ЯІЄ]\. ?[А-ЯІЇЄ-]{4,}$"  # a surname in capitals, but not Г. МОСКВА
    r"|(?i:подпись|підпис\b|signature"
    r"|^\W?(утверждаю|затверджую|директор|ректор|министр|руководитель|начальник|председатель|заведующ|глава)\b)"
)


def _unread_ink(image: Image, sheet: Upright, zoom: float, read: list[Box]) -> Image:
    """A mask of the ink that is not a word that was read, nor a straight line."""
    small = sheet.view(image, Box(0, 0, sheet.width, sheet.height), zoom)
    channels = cv2.split(small)
    ink = even_light(channels[0] if len(channels) == 1 else cv2.min(channels[0], channels[1]), 8)
    mask = (ink > max(20, 5 * quantile(ink[::5, ::5], 0.5))).astype(np.uint8)
    words = np.zeros_like(mask)
    for left, top, right, bottom in (np.array(read).reshape(-1, 4) * zoom).astype(int).tolist():
        cv2.rectangle(words, (left - 1, top - 1), (right + 1, bottom + 1), 1, -1)
    if len(channels) == 3:  # blue ink that crosses a word stays
        words &= cv2.subtract(channels[2], channels[0]) < 30
    mask &= ~words
    reach = 0.075 * _WIDTH
    for line, halo in ((kernel(reach, 1), kernel(1, 3)), (kernel(1, reach), kernel(3, 1))):
        straight = cv2.morphologyEx(mask, cv2.MORPH_OPEN, line)
        mask[cv2.dilate(cv2.morphologyEx(straight, cv2.MORPH_TOPHAT, kernel(5, 5)), halo) > 0] = 0
    return mask


def _ring_share(mask: Image, x: float, y: float, radius: float) -> float:
    """The share of a circle along which there is ink."""
    angles = np.linspace(0, 2 * np.pi, 72, endpoint=False)[:, None]
    radii = radius + np.arange(-2, 3)
    xs, ys = x + radii * np.cos(angles), y + radii * np.sin(angles)
    return float(cv2.remap(mask, xs.astype(np.float32), ys.astype(np.float32), cv2.INTER_NEAREST).any(axis=1).mean())


def _seals(mask: Image) -> list[tuple[float, float, float]]:
    least, most = (round(share * _WIDTH / 2) for share in _SEAL_RADII)
    half = cv2.GaussianBlur(cv2.resize(mask * 255, None, fx=0.5, fy=0.5, interpolation=cv2.INTER_AREA), (5, 5), 1.2)
    circles = cv2.HoughCircles(half, cv2.HOUGH_GRADIENT, 1, 4, param1=80, param2=13, minRadius=least, maxRadius=most)
    seals = []
    for x, y, _ in [] if circles is None else (2 * circles[0, :6] + 0.5).tolist():
        for radius in range(2 * most, 2 * least, -2):
            if (share := _ring_share(mask, x, y, radius)) > 0.7 and share - _ring_share(mask, x, y, radius + 8) > 0.4:
                seals.append((x, y, float(radius)))
                break
    return seals


def _has_signature(mask: Image, signers: list[Box], unit: float) -> bool:
    """A thin line, taller than print, on a level with a name or a post."""
    joined = cv2.dilate(mask, np.ones((2, 2), np.uint8))
    count, owners, pieces, _ = cv2.connectedComponentsWithStats(joined)
    left, top, width, height, area = pieces.T
    ruled = cv2.max(*(cv2.morphologyEx(joined, cv2.MORPH_OPEN, line) for line in (kernel(13, 1), kernel(1, 13))))
    curved = np.bincount(owners[ruled > 0], minlength=count) < 0.8 * area  # unlike what is left of a table
    sprawling = (height > 1.5 * unit) & (width > 1.5 * unit) & (width + height > 4 * unit) & (height < 12 * unit)
    thin = (area < 0.55 * width * height) & (area > 1.5 * (width + height))
    for signer in signers:
        level = (top - 2.5 * unit < middle(signer)) & (middle(signer) < top + height + 2.5 * unit)
        near = (left < signer.right + 0.35 * _WIDTH) & (left + width > signer.left - 0.35 * _WIDTH)
        if (sprawling & curved & thin & level & near).any():
            return True
    return False


def find_marks(image: Image, sheet: Upright, fields: list[Box]) -> tuple[bool, bool]:
    """Whether there is a seal, and whether there is a signature. The writing in `fields` is neither."""
    if max(sheet.width, sheet.height) > 6 * min(sheet.width, sheet.height):
        return False, False
    zoom = _WIDTH / min(sheet.width, sheet.height)
    words = [word.box for line in sheet.lines for word in line.words if word.confidence > 0.5]
    mask = _unread_ink(image, sheet, zoom, words + fields)
    seals = _seals(mask)
    for x, y, radius in seals:
        cv2.circle(mask, (round(x), round(y)), round(radius + 4), 0, -1)
    signers = [line.box for line in sheet.lines if len(line.words) < 9 and _SIGNER.search(line.text)]
    signers = [Box(*(round(side * zoom) for side in box)) for box in signers]
    return bool(seals), bool(signers) and _has_signature(mask, signers, sheet.unit * zoom)
