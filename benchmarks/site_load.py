"""People read and confirm, first on an idle server and then while it recognises pages. Also prints unit costs.

python -m benchmarks.site_load sqlite|postgres [--users 50] [--pages 200] [--scans FOLDER]
"""

import argparse
import random
import statistics
import threading
import time
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from itertools import chain, cycle, islice
from pathlib import Path

import psutil

from benchmarks.site_installation import Installation, Scans, installation, order
from benchmarks.site_servers import wait_until

PAGES_A_FILE = 10
THINKING = (2, 5)  # seconds between one person's clicks
SIZE = "answer = database_bytes()"
Click = list[tuple[str, str]]  # the requests that it makes


def clicks(assignments: list[tuple[int, int]]) -> Iterator[Click]:
    scan = assignments[0][1]
    for assignment, document in cycle(assignments):
        yield [("GET", "/inbox/")]
        yield [("GET", f"/documents/{document}/"), ("GET", f"/documents/{scan}/v1/pages/1.jpg")]
        yield [("POST", f"/api/v1/assignments/{assignment}/acknowledge/"), ("GET", f"/documents/{document}/")]


def browse(
    site: Installation, people: dict[str, Iterator[Click]], meanwhile: Callable[[], None]
) -> list[tuple[int, float]]:
    """The status and the duration of every request that the people make."""
    stop, answers = threading.Event(), []

    def act(user: str) -> None:
        chance = random.Random(user)
        stop.wait(chance.uniform(0, THINKING[1]))
        while not stop.is_set():
            for method, path in next(people[user]):
                started = time.perf_counter()
                status, _ = site.request(user, method, path)
                answers.append((status, time.perf_counter() - started))
            stop.wait(chance.uniform(*THINKING))

    with ThreadPoolExecutor(len(people)) as pool:
        acting = pool.map(act, people)
        try:
            meanwhile()
        finally:
            stop.set()
        list(acting)
    return answers


def report(name: str, answers: list[tuple[int, float]]) -> None:
    centiles = statistics.quantiles([1000 * seconds for _, seconds in answers], n=100, method="inclusive")
    statuses = dict(Counter(status for status, _ in answers))
    print(f"{name}: median {centiles[49]:.0f} ms, 95th percentile {centiles[94]:.0f} ms, statuses {statuses}")


def cpu_seconds(processes: list[psutil.Process]) -> float:
    return sum(sum(process.cpu_times()[:2]) for process in processes)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("database", choices=["sqlite", "postgres"])
    parser.add_argument("--users", type=int, default=50)
    parser.add_argument("--pages", type=int, default=200)
    parser.add_argument("--scans", type=Path, help="a folder with scan_* images (default: drawn pages)")
    options = parser.parse_args()
    scans, files = Scans(PAGES_A_FILE, options.scans), options.pages // PAGES_A_FILE
    with installation(options.database, options.users, EDMS_WORKERS="2") as site:
        server = psutil.Process(site.serve().pid)
        work = site.send_to_everyone([Scans(1).file(0), *map(order, range(19))])
        people, workers = {user: clicks(assignments) for user, assignments in work.items()}, server.children()
        for _, path in chain(*islice(clicks(work["staff0"]), 2)):  # loads the templates and draws the preview
            site.request("staff0", "GET", path)

        def recognise() -> None:
            for number in range(files):
                site.upload(scans.file(number))
            wait_until(site.is_idle, 600, 1)

        server_cpu = cpu_seconds([server])
        idle = browse(site, people, lambda: time.sleep(15))
        server_cpu = cpu_seconds([server]) - server_cpu
        size, workers_cpu, started = site.ask(SIZE), cpu_seconds(workers), time.monotonic()
        busy = browse(site, people, recognise)
        seconds, workers_cpu = time.monotonic() - started, cpu_seconds(workers) - workers_cpu
        pages = site.ask(f"answer = Page.objects.filter(version__page_count={PAGES_A_FILE}).count()")
        report("idle", idle)
        report(f"while {pages} pages were read in {seconds:.0f} s", busy)
        locked = site.log().count("database is locked")
        print(f'"database is locked" in the log: {locked}')
        print(f"a request: {1000 * server_cpu / len(idle):.0f} ms of the server's CPU")
        kilobytes = (site.ask(SIZE) - size) / pages / 1000
        print(f"a page: {workers_cpu / pages:.2f} s of a worker's CPU, {kilobytes:.0f} kB of database")
        print(f"memory, MB: server and workers {[process.memory_info().rss >> 20 for process in (server, *workers)]}")
    return int(bool(locked) or pages < files * PAGES_A_FILE or any(status >= 400 for status, _ in idle + busy))


if __name__ == "__main__":
    raise SystemExit(main())
