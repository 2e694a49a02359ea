"""`python -m benchmarks.ocr_long_pdf SCAN.pdf`: time and memory for 20 and 200 of its pages, with one job and two."""

import sys
import tempfile
from pathlib import Path

import pypdfium2

from benchmarks.processes import edms_ocr


def main(sample: Path) -> None:
    source = pypdfium2.PdfDocument(sample)
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        for pages in (20, 200):
            document = pypdfium2.PdfDocument.new()
            for index in range(pages):
                document.import_pages(source, [index % 20 % len(source)])
            document.save(scratch / f"{pages}.pdf")
        short, long, parallel = (
            edms_ocr([scratch / f"{pages}.pdf"], scratch, jobs) for pages, jobs in ((20, 1), (200, 1), (200, 2))
        )
    print(f"20 pages: {short.wall:.1f} s, {short.memory:.0f} MB")
    print(f"200 pages: {long.wall:.1f} s, {long.wall / short.wall:.1f} times as long, {long.memory:.0f} MB")
    print(f"200 pages, two jobs: {parallel.wall / long.wall:.2f} of one job's time, {parallel.memory:.0f} MB a process")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
