"""The django-q cluster beside `edms serve`.

It is a child process that lives until its standard input closes. So it ends with the server however that ends,
on any platform, and inherits neither the listening socket nor the server's threads.
"""

import multiprocessing
import os
import subprocess
import sys
import threading
import uuid
from collections.abc import Iterator
from contextlib import contextmanager

from django.conf import settings

from edms.commands import start_django

# Workers share the cores, so each keeps its libraries to one thread.
ONE_THREAD = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}


@contextmanager
def running_workers() -> Iterator[None]:
    command = [sys.executable, "-m", "edms.commands.workers"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, env={**ONE_THREAD, **os.environ}):
        yield


def schedule_periodic_jobs() -> None:
    from django_q.models import Schedule

    for function, minutes in settings.EDMS_PERIODIC_JOBS.items():
        every = {"func": function, "schedule_type": Schedule.MINUTES, "minutes": minutes}
        Schedule.objects.update_or_create(name=function, defaults=every)


def run_cluster() -> None:
    start_django()
    from django_q.cluster import Sentinel

    class Cluster(Sentinel):  # type: ignore[misc]
        def stop(self) -> None:
            """At once, without draining the queue: jobs are made to be interrupted."""
            for child in multiprocessing.active_children():
                child.terminate()
                child.join()

    stop = threading.Event()

    def wait_for_server_to_end() -> None:
        os.read(0, 1)
        stop.set()

    schedule_periodic_jobs()
    threading.Thread(target=wait_for_server_to_end, daemon=True).start()
    Cluster(stop, threading.Event(), uuid.uuid4())


if __name__ == "__main__":
    run_cluster()
