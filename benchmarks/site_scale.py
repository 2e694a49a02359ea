"""The site with 5,000 people, 300 departments and 10,000 documents, against a tenth of that.

python -m benchmarks.site_scale [--wall]

Each size gets a throwaway SQLite database and a process of its own. Exits with 1 if a limit is missed.
"""

import argparse
import multiprocessing
import os
import statistics
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from benchmarks.site_data import Organisation
    from edms.accounts.models import User

FULL_SIZE = (5000, 300, 10_000)
REPEATS = 15
MOST_RATIO = 3
MOST_SEND_SECONDS = 5
LIMITED = ("inbox", "status", "search")
SEND = "send to everyone"


class Cost(NamedTuple):
    seconds: float
    queries: int


def pages(org: "Organisation") -> dict[str, tuple["User", str]]:
    return {
        "inbox, clerk": (org.clerk, "/inbox/"),
        "inbox, head": (org.head, "/inbox/"),
        "inbox, head of a division": (org.division_head, "/inbox/"),
        "status, sent to everyone": (org.director, f"/documents/{org.for_everyone.document_id}/v1/status/"),
        "status, one department": (org.head, f"/documents/{org.for_department.document_id}/v1/status/"),
        "search, director": (org.director, "/documents/?q=отпуск"),
        "search, word in every text": (org.director, "/documents/?q=работники"),
        "search, clerk": (org.clerk, "/documents/?q=работники"),
        "dashboard, director": (org.director, "/dashboard/"),
        "dashboard, head": (org.head, "/dashboard/"),
    }


def cost(action: Callable[[], object], clock: Callable[[], float], repeats: int) -> Cost:
    """The median time, and the queries of the last run."""
    from django.db import connection

    times: list[float] = []
    queries: list[str] = []

    def note(run: Callable[..., object], sql: str, *rest: object) -> object:
        queries.append(sql)
        return run(sql, *rest)

    with connection.execute_wrapper(note):
        for _ in range(repeats):
            queries.clear()
            start = clock()
            action()
            times.append(clock() - start)
    return Cost(statistics.median(times), len(queries))


def visit(user: "User", url: str) -> Callable[[], None]:
    from django.test import Client

    client = Client(headers={"host": "localhost"})
    client.force_login(user, "django.contrib.auth.backends.ModelBackend")

    def get() -> None:
        if (status := client.get(url).status_code) != 200:
            raise RuntimeError(f"{url} answered {status}")

    get()  # warms the caches
    return get


def measure(size: tuple[int, ...], home: str, wall: bool) -> dict[str, Cost]:
    import django
    from django.core.management import call_command

    os.environ.update(EDMS_HOME=home, DJANGO_SETTINGS_MODULE="edms.settings", DATABASE_URL="", EDMS_SMTP_HOST="")
    django.setup()
    from benchmarks.site_data import generate
    from edms.familiarization.reconciling import reconcile
    from edms.familiarization.sending import send

    call_command("migrate", verbosity=0)
    org = generate(*size)
    clock = time.perf_counter if wall else time.process_time
    costs = {name: cost(visit(user, url), clock, REPEATS) for name, (user, url) in pages(org).items()}
    costs["following staff changes"] = cost(reconcile, clock, 3)
    costs[SEND] = cost(partial(send, org.director, org.unsent, everyone=True), clock, 1)
    assert org.unsent.assignments.count() == size[0]
    return costs


def measure_apart(size: tuple[int, ...], wall: bool) -> dict[str, Cost]:
    spawn = multiprocessing.get_context("spawn")
    with tempfile.TemporaryDirectory() as home, ProcessPoolExecutor(1, spawn) as process:
        return process.submit(measure, size, home, wall).result()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--wall", action="store_true", help="time by the clock, not the CPU; needs an idle machine")
    wall = parser.parse_args().wall
    tenth = measure_apart(tuple(count // 10 for count in FULL_SIZE), wall)
    full = measure_apart(FULL_SIZE, wall)
    print(f"{'':28}{'tenth, ms':>10}{'full, ms':>10}{'ratio':>7}{'queries':>12}")
    missed = False
    for name, large in full.items():
        small = tenth[name]
        ratio = large.seconds / small.seconds
        misses = name.startswith(LIMITED) and (ratio > MOST_RATIO or large.queries > small.queries)
        misses |= name == SEND and large.seconds > MOST_SEND_SECONDS
        missed |= misses
        times = f"{small.seconds * 1000:10.0f}{large.seconds * 1000:10.0f}{ratio:7.1f}"
        print(f"{name:28}{times}{small.queries:6}{large.queries:6}{'  MISSED' if misses else ''}")
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())
