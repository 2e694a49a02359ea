"""One worker process, started by a supervisor as `python -m edms.operations.worker ROW SUPERVISOR_PID`.

It is django-q's worker, fed straight from the database. A django-q cluster feeds its workers through shared pipes
instead, which hold jobs that nobody is running, and stay locked for ever if an idle worker is killed.
"""

import faulthandler
import logging
import multiprocessing
import os
import signal
import sys
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Any, TypeVar

import django
import psutil
from django.conf import settings
from django.db import Error, close_old_connections

logger = logging.getLogger("edms.operations.worker")
T = TypeVar("T")


def is_alive(pid: int) -> bool:
    try:
        return psutil.Process(pid).status() != psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return False
    except psutil.AccessDenied:
        return True


def end_with(supervisor_pid: int) -> None:
    while is_alive(supervisor_pid):
        time.sleep(0.5)
    os._exit(0)


def lower_priority(niceness: int) -> None:
    if niceness:
        with suppress(psutil.AccessDenied):  # it is lower already
            psutil.Process().nice(getattr(psutil, "BELOW_NORMAL_PRIORITY_CLASS", niceness))


def patiently(step: Callable[[], T]) -> T:
    """Outlast a database that is restarting, or a disk that is full."""
    while True:
        try:
            return step()
        except Error as error:
            logger.warning("The database did not answer: %s", error)
            time.sleep(3)
            close_old_connections()


class Feed:
    """Stands for both of the queues of django-q's worker: tasks come from `get`, and results go to `put`."""

    def __init__(self, worker_id: int) -> None:
        self.worker_id = worker_id

    def get(self) -> dict[str, Any]:
        from edms.operations import bell, jobs

        while not (job := patiently(lambda: jobs.claim(self.worker_id))):
            bell.wait()
        # This watchdog needs neither signals nor the GIL, so it ends any hang, and logs where it was.
        faulthandler.dump_traceback_later(job.timeout, exit=True)
        call = {"func": job.function, "args": job.args, "kwargs": job.kwargs}
        return {**call, "name": str(job), "timeout": -1, "job": job, "since": time.monotonic()}

    def put(self, task: dict[str, Any]) -> None:
        from edms.operations import jobs
        from edms.operations.models import Cause

        faulthandler.cancel_dump_traceback_later()
        if task["success"]:
            patiently(lambda: jobs.complete(task["job"]))
            level = logging.DEBUG if task["func"] in settings.EDMS_PERIODIC_JOBS else logging.INFO
            logger.log(level, "Did %s in %.1f s", task["name"], time.monotonic() - task["since"])
        else:
            patiently(lambda: jobs.release(self.worker_id, Cause.ERROR, task["result"]))


def main(worker_id: int, supervisor_pid: int) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C reaches the whole group; the supervisor answers it
    faulthandler.enable()
    threading.Thread(target=end_with, args=[supervisor_pid], daemon=True).start()
    django.setup()
    lower_priority(settings.EDMS_WORKER_NICENESS)
    from django_q.worker import worker

    feed = Feed(worker_id)
    worker(feed, feed, multiprocessing.Value("f", -1))  # returns after Q_CLUSTER["recycle"] jobs


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
