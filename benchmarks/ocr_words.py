"""`python -m benchmarks.ocr_words FOLDER`: what correction mends and breaks, and whether confidence finds errors."""

import re
import sys
from collections import Counter
from pathlib import Path

from rapidfuzz.distance import LCSseq

import recognition
from benchmarks.scoring import normalise, transcribed_pages, transcription
from recognition.result import DOUBTFUL_BELOW


def words_of(text: str) -> list[str]:
    return re.findall(r"\w+", normalise(text))


def words_with_confidence(page: recognition.Page) -> list[tuple[str, float]]:
    words = []
    for block in page.blocks:
        text, confidence = "", 1.0
        for word in block.words:
            text, confidence = text + word.text, min(confidence, word.confidence)
            if not re.search(r"[^\W\d]-$", text):
                words += [(part, confidence) for part in words_of(text)]
                text, confidence = "", 1.0
        words += [(part, confidence) for part in words_of(text)]
    return words


def right_words(truth: list[str], read: list[str]) -> list[bool]:
    """Which read words are right: those in their place, then those that only reading order has moved."""
    right = [False] * len(read)
    missed = Counter(truth)
    for _, start, length in LCSseq.editops(truth, read).as_matching_blocks():
        right[start : start + length] = [True] * length
        missed.subtract(read[start : start + length])
    for index, word in enumerate(read):
        if not right[index] and missed[word] > 0:
            right[index] = True
            missed[word] -= 1
    return right


def report(name: str, counts: Counter[str], judged: list[tuple[float, bool]]) -> None:
    wrong = [not right for _, right in sorted(judged, key=lambda pair: pair[0])]
    doubted = sum(confidence < DOUBTFUL_BELOW for confidence, _ in judged)
    print(
        f"{name:6} {counts['words']:6} words, {counts['before']:4} wrong before correction, {counts['after']:4} after; "
        f"{counts['broken']} of {counts['words'] - counts['before']} right ones broken. "
        f"The least confident 5% hold {sum(wrong[: len(wrong) // 20]) / max(sum(wrong), 1):.0%} of the wrong; "
        f"{doubted} are marked doubtful, and {sum(wrong[:doubted])} of those are wrong."
    )


def main(folder: Path) -> None:
    total: Counter[str] = Counter()
    everything = []
    for name, paths in transcribed_pages(folder).items():
        counts: Counter[str] = Counter()
        judged: list[tuple[float, bool]] = []
        for path in paths:
            truth = words_of(transcription(path))
            plain, corrected = (
                recognition.read(path, recognition.Settings(correct=on)).pages[0] for on in (False, True)
            )
            before, after = (Counter(truth) - Counter(words_of(page.text)) for page in (plain, corrected))
            counts.update(words=len(truth), before=before.total(), after=after.total(), broken=(after - before).total())
            read, confidences = zip(*words_with_confidence(corrected), strict=True)
            judged += zip(confidences, right_words(truth, list(read)), strict=True)
        report(name, counts, judged)
        total += counts
        everything += judged
    report("total", total, everything)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
