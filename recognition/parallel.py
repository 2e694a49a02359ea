"""Spreads pages over worker processes."""

import multiprocessing
import signal
import tempfile
from collections import deque
from collections.abc import Generator, Iterable, Iterator
from concurrent.futures import Future, ProcessPoolExecutor
from concurrent.futures.process import BrokenProcessPool
from contextlib import ExitStack
from itertools import islice
from pathlib import Path

from recognition.intake.formats import File
from recognition.reading import PageReader, Task
from recognition.result import Page
from recognition.settings import Settings

PAGES_AHEAD = 4  # for each worker: enough to keep it busy behind a slow page, and few enough to keep memory flat

_reader = PageReader()  # a worker's own


def read_in_parallel(file: File, numbers: list[int], settings: Settings, jobs: int) -> Iterator[Page]:
    with ExitStack() as stack:
        if isinstance(file, bytes):
            path = Path(stack.enter_context(tempfile.TemporaryDirectory()), "file")
            path.write_bytes(file)
        else:
            path = Path(file)
        results = run((Task(path, number, settings) for number in numbers), min(jobs, len(numbers)))
        stack.callback(results.close)
        for result in results:
            if isinstance(result, Exception):
                raise result
            yield result


def run(tasks: Iterable[Task], jobs: int) -> Generator[Page | Exception, None, None]:
    """Each task's page or error, in the tasks' order."""
    tasks = iter(tasks)
    pending: deque[tuple[Task, Future[Page | Exception]]] = deque()
    pool = _start(jobs)
    try:
        while True:
            pending += ((task, _submit(pool, task)) for task in islice(tasks, jobs * PAGES_AHEAD - len(pending)))
            if not pending:
                return
            task, future = pending.popleft()
            if isinstance(future.exception(), BrokenProcessPool):
                # A worker died, and took every unfinished page with it. Only a page that kills one alone is to blame.
                pool.shutdown()
                yield _alone(task)
                pool = _start(jobs)
                pending = deque((task, old if not old.exception() else _submit(pool, task)) for task, old in pending)
            else:
                yield future.result()
    finally:
        pool.shutdown(cancel_futures=True)


def _start(jobs: int) -> ProcessPoolExecutor:
    # Forking a program that has threads can deadlock, and Windows cannot fork at all.
    return ProcessPoolExecutor(jobs, multiprocessing.get_context("spawn"), _leave_interrupts_to_parent)


def _leave_interrupts_to_parent() -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)


def _submit(pool: ProcessPoolExecutor, task: Task) -> Future[Page | Exception]:
    try:
        return pool.submit(_work, task)
    except BrokenProcessPool as error:
        failed: Future[Page | Exception] = Future()
        failed.set_exception(error)
        return failed


def _alone(task: Task) -> Page | Exception:
    with _start(1) as pool:
        pool.submit(int).result()  # raises if workers cannot start at all, which is no page's fault
        try:
            return pool.submit(_work, task).result()
        except BrokenProcessPool:
            return Page(task.number, problem="damaged")


def _work(task: Task) -> Page | Exception:
    return _reader.read(task)
