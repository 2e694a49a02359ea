"""`python -m benchmarks.handwriting_registration FOLDER [TRUTH.tsv]`: numbers and dates, and what finding them costs.

TRUTH has the columns page (a file's name without its suffix), number and date. Without it, every file is listed.
"""

import argparse
import csv
import time
from collections import Counter
from pathlib import Path

import numpy as np

import recognition
from recognition.handwriting import find_registration


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("truth", type=Path, nargs="?")
    options = parser.parse_args()
    rows = csv.DictReader(options.truth.read_text("utf-8-sig").splitlines(), delimiter="\t") if options.truth else []
    truth = {row["page"]: row for row in rows}
    files = [path for path in sorted(options.folder.iterdir()) if path.suffix not in (".txt", ".md")]
    verdicts: Counter[str] = Counter()
    reading = finding = 0.0
    for path in (path for path in files if path.stem in truth or not truth):
        started = time.process_time()
        page = recognition.read(path).pages[0]
        reading += time.process_time() - started
        picture = recognition.page_image(path, 1)
        image = None if picture is None else np.asarray(picture)
        started = time.process_time()
        found = find_registration(image, page)
        finding += (spent := time.process_time() - started)
        print(f"{path.stem:<46}", end="")
        for name, proposal in (("number", found.number), ("date", found.date)):
            verdict = ""
            if truth:
                right = str(proposal.value).lower() == truth[path.stem][name].lower()
                verdicts[verdict := "empty" if proposal.value is None else "right" if right else "wrong"] += 1
            print(f"{proposal.value or '-'!s:>14} {proposal.confidence:.2f} {verdict:<6}", end="")
        print(f"{'seal' * found.seal:<5}{'signed' * found.signature:<7}{1000 * spent:4.0f} ms")
    print(*(f"{count} {verdict};" for verdict, count in verdicts.items()), f"adds {finding / reading:.1%} to reading")


if __name__ == "__main__":
    main()
