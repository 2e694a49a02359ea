"""Keeps a machine's workers running, takes back the jobs of dead ones, and queues the periodic jobs."""

import logging
import os
import signal
import socket
import subprocess
import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import timedelta
from typing import IO

from django.conf import settings
from django.db import Error, close_old_connections, connection, transaction
from django.db.models import QuerySet
from django.db.models.functions import Now
from django.utils import timezone
from django_q.models import Schedule
from django_q.scheduler import scheduler

from edms.operations import jobs, logs
from edms.operations.models import Cause, Job, Worker
from edms.operations.worker import is_alive

logger = logging.getLogger(__name__)

BEAT_SECONDS = 5
SILENCE = timedelta(seconds=30)  # by the database's clock, since machines' clocks differ
# Workers share the cores, so each keeps its libraries to one thread.
WORKER_ENVIRONMENT = {
    "OMP_NUM_THREADS": "1",
    "OPENBLAS_NUM_THREADS": "1",
    "MKL_NUM_THREADS": "1",
    "PYTHONIOENCODING": "utf-8",
    "EDMS_LOG_LEVEL": "debug",  # the supervisor does the filtering
}


def living_workers() -> QuerySet[Worker]:
    return Worker.objects.filter(seen_at__gte=Now() - SILENCE)


@transaction.atomic
def dismiss(worker_id: int, cause: Cause | None, error: str = "") -> None:
    jobs.release(worker_id, cause, error)
    Worker.objects.filter(pk=worker_id).delete()


def dismiss_the_dead() -> None:
    """Workers that have gone silent; on this machine, without waiting, those whose supervisor has gone."""
    silent = Worker.objects.filter(seen_at__lt=Now() - SILENCE)
    local = Worker.objects.filter(host=socket.gethostname())
    for worker in {*silent, *(worker for worker in local if not is_alive(worker.supervisor_pid))}:
        dismiss(worker.pk, Cause.KILLED)


@transaction.atomic
def schedule_periodic_jobs() -> None:
    Schedule.objects.all().delete()
    for function, minutes in settings.EDMS_PERIODIC_JOBS.items():
        Schedule.objects.create(name=function, func=function, schedule_type=Schedule.MINUTES, minutes=minutes)


def relay(stream: IO[str]) -> None:
    with stream:
        for line in stream:
            logs.relay(line.rstrip())


class Child:
    def __init__(self) -> None:
        self.id = Worker.objects.create(host=socket.gethostname(), supervisor_pid=os.getpid(), seen_at=Now()).pk
        self.process = subprocess.Popen(
            [sys.executable, "-P", "-m", "edms.operations.worker", str(self.id), str(os.getpid())],
            # It imports from where this process does, and not from whatever folder that was started in.
            env={**os.environ, **WORKER_ENVIRONMENT, "PYTHONPATH": os.pathsep.join(sys.path)},
            stdin=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
            encoding="utf-8",
            errors="replace",
        )
        threading.Thread(target=relay, args=[self.process.stderr], daemon=True).start()

    def cause_of_death(self) -> Cause:
        job = Job.objects.filter(worker=self.id).first()
        if job and job.started_at and timezone.now() - job.started_at >= timedelta(seconds=job.timeout):
            return Cause.TIMEOUT
        from_outside = {getattr(signal, name, None) for name in ("SIGKILL", "SIGTERM", "SIGHUP")}
        return Cause.KILLED if -self.process.returncode in from_outside else Cause.CRASH


class Supervisor:
    def __init__(self, size: int) -> None:
        self.size = size
        self.children: list[Child] = []
        self.next_beat = 0.0

    def run(self, stop: threading.Event) -> None:
        try:
            while not stop.is_set():
                try:
                    self.tend()
                except Exception:
                    logger.exception("Could not tend the workers")
                    stop.wait(BEAT_SECONDS)
                    close_old_connections()
                stop.wait(0.25)
        finally:
            self.stop_children()
            connection.close()

    def tend(self) -> None:
        for child in [child for child in self.children if child.process.poll() is not None]:
            if code := child.process.returncode:
                logger.warning("Worker %d ended with code %d", child.id, code)
            dismiss(child.id, child.cause_of_death(), f"exit code {code}")
            self.children.remove(child)
        while len(self.children) < self.size:
            self.children.append(Child())
        if time.monotonic() >= self.next_beat:
            self.beat()
            self.next_beat = time.monotonic() + BEAT_SECONDS

    def beat(self) -> None:
        for child in self.children:
            if not Worker.objects.filter(pk=child.id).update(seen_at=Now()):
                child.process.kill()  # another machine took it for dead, and has its job
        dismiss_the_dead()
        if Schedule.objects.filter(next_run__lt=timezone.now()).exists():
            scheduler()

    def stop_children(self) -> None:
        """At once: jobs are made to be interrupted."""
        for child in self.children:
            child.process.kill()
            child.process.wait()
        try:
            for child in self.children:
                dismiss(child.id, None)
        except Error as error:
            logger.warning("The workers' jobs will be taken back at the next start: %s", error)


@contextmanager
def running_workers(size: int) -> Iterator[None]:
    stop = threading.Event()
    thread = threading.Thread(target=Supervisor(size).run, args=[stop], name="supervisor")
    thread.start()
    try:
        yield
    finally:
        stop.set()
        thread.join()
