"""One batch of scans, read by one `edms worker` and then by two, on PostgreSQL and Redis. Needs two free cores.

python -m benchmarks.site_workers [--files 16] [--scans FOLDER]
"""

import argparse
import time
from pathlib import Path

from benchmarks.site_installation import Installation, Scans, installation
from benchmarks.site_servers import redis, wait_until

PAGES_A_FILE = 4


def seconds_to_read(site: Installation, scans: Scans, files: int) -> float:
    """From the first upload until the last job, searchable PDFs included, is done."""
    started = time.monotonic()
    documents = [site.upload(scans.file(number)) for number in range(files)]
    wait_until(site.is_idle, 300, 0.3)
    seconds = time.monotonic() - started
    if {site.api("director", "GET", f"documents/{pk}/")["status"] for pk in documents} - {"ready", "review"}:
        raise SystemExit("a document was not read")
    return seconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--files", type=int, default=16, help=f"of {PAGES_A_FILE} pages each")
    parser.add_argument("--scans", type=Path, help="a folder with scan_* images (default: drawn pages)")
    options = parser.parse_args()
    scans, seconds = Scans(PAGES_A_FILE, options.scans), []
    with redis() as url, installation("postgres", staff=0, REDIS_URL=url, EDMS_WORKERS="0") as site:
        site.serve()
        for workers in (1, 2):
            site.start("worker")
            seconds_to_read(site, scans, 3 * workers - 2)  # each loads its networks and dictionaries
            seconds.append(seconds_to_read(site, scans, options.files))
            print(f"workers: {workers}; {options.files * PAGES_A_FILE} pages in {seconds[-1]:.1f} s", flush=True)
    print(f"two are {seconds[0] / seconds[1]:.2f} times as fast as one")


if __name__ == "__main__":
    main()
