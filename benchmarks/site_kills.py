"""Kills the server or a worker at random moments during uploads and confirmations, then looks for losses.

python -m benchmarks.site_kills sqlite|postgres [--kills 50] [--seed 1]
"""

import argparse
import os
import random
import signal
import subprocess
import sys
import threading
import time
from collections import Counter
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from hashlib import sha256
from http.client import HTTPException
from itertools import count, zip_longest

import psutil

from benchmarks.site_installation import Installation, Scans, installation, order
from benchmarks.site_servers import is_listening, wait_until

READING_DONE = "Did documents.reading"
FOUND = """
from django.db.models import Count
answer = {
    "versions": list(Version.objects.values_list("document", "sha256", "status")),
    "skipped": Page.objects.filter(problem="crashed").count(),
    "confirmed": list(Assignment.objects.exclude(acknowledged_at=None).values_list("pk", flat=True)),
    "events": dict(Event.objects.values_list("action").annotate(Count("pk")).order_by()),
}
"""


class Traffic:
    """Uploads and confirms without a break, and remembers what the server acknowledged."""

    def __init__(self, site: Installation) -> None:
        self.site, self.scans, self.numbers = site, Scans(2), count(100)
        work = site.send_to_everyone([order(number) for number in range(20)])
        turns = zip_longest(*([(user, *row) for row in rows] for user, rows in work.items()))
        self.unconfirmed = (row for turn in turns for row in turn)
        self.uploads: dict[int, bytes] = {}
        self.confirmations: set[int] = set()
        self.cut_off = 0
        self.stop = threading.Event()

    def upload(self) -> None:
        number = next(self.numbers)
        content = order(number) if number % 8 else self.scans.file(number)
        self.uploads[self.site.upload(content)] = content

    def confirm(self) -> None:
        user, assignment, document = next(self.unconfirmed)
        self.site.request(user, "GET", f"/api/v1/documents/{document}/file/")
        self.site.api(user, "POST", f"assignments/{assignment}/acknowledge/")
        self.confirmations.add(assignment)

    def repeat(self, action: Callable[[], None], pause: float) -> None:
        while not self.stop.wait(pause):
            if is_listening(self.site.port):
                try:
                    action()
                except (OSError, HTTPException):
                    self.cut_off += 1


def wait_for_a_reading(site: Installation) -> None:
    done = site.log().count(READING_DONE)
    wait_until(lambda: site.log().count(READING_DONE) > done, 240)


def kill_at_random(site: Installation, kills: int, chance: random.Random) -> Counter[str]:
    victims: Counter[str] = Counter()
    for _ in range(kills):
        server = site.processes[-1]
        wait_until(lambda: site.jobs("running"), 120, 0.3)
        if chance.random() < 1 / 3:  # or every kill would find the worker still loading its networks
            wait_for_a_reading(site)
        time.sleep(chance.uniform(0, 1))
        victim = chance.choice(["worker", "worker", "server", "both"])
        victims[victim] += 1
        if victim == "worker":
            for worker in psutil.Process(server.pid).children():
                with suppress(psutil.NoSuchProcess):
                    worker.kill()
            time.sleep(0.5)
        else:
            (os.kill if victim == "server" else os.killpg)(server.pid, signal.SIGKILL)
            server.wait()
            site.serve()
    return victims


def count_faults(site: Installation, traffic: Traffic) -> dict[str, int]:
    found = site.ask(FOUND)
    hashes = {document: digest for document, digest, _ in found["versions"]}
    verify = subprocess.run([sys.executable, "-m", "edms", "verify"], env=site.environment, check=False)
    return {
        "uploads lost or changed": sum(
            hashes.get(document) != sha256(content).hexdigest()
            or site.request("director", "GET", f"/api/v1/documents/{document}/file/")[1] != content
            for document, content in traffic.uploads.items()
        ),
        "uploads doubled": len(found["versions"]) - len(set(hashes.values())),
        "documents unread": sum(status not in ("ready", "review", "sent") for _, _, status in found["versions"]),
        "pages skipped": found["skipped"],
        "confirmations lost": len(traffic.confirmations - set(found["confirmed"])),
        "audit events missing or doubled": abs(found["events"]["document.upload"] - len(hashes))
        + abs(found["events"]["document.acknowledge"] - len(found["confirmed"])),
        "exit code of edms verify": verify.returncode,
    }


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("database", choices=["sqlite", "postgres"])
    parser.add_argument("--kills", type=int, default=50)
    parser.add_argument("--seed", type=int, default=1)
    options = parser.parse_args()
    with installation(options.database, staff=200, EDMS_WORKERS="1", EDMS_WORKER_NICENESS="0") as site:
        site.serve()
        traffic = Traffic(site)
        with ThreadPoolExecutor() as pool:
            streams = [
                pool.submit(traffic.repeat, traffic.upload, 0.6),
                pool.submit(traffic.repeat, traffic.confirm, 0.1),
            ]
            try:
                victims = kill_at_random(site, options.kills, random.Random(options.seed))
            finally:
                traffic.stop.set()
            for stream in streams:
                stream.result()
        wait_until(site.is_idle, 900, 1)
        print(f"killed: {dict(victims)}; cut off: {traffic.cut_off} requests, {site.log().count(': killed')} jobs")
        print(f"acknowledged: {len(traffic.uploads)} uploads, {len(traffic.confirmations)} confirmations", flush=True)
        faults = count_faults(site, traffic)
    print("\n".join(f"{name}: {number}" for name, number in faults.items()))
    return int(any(faults.values()))


if __name__ == "__main__":
    raise SystemExit(main())
