"""Runs a command and says what it cost. Needs Linux."""

import os
import shutil
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Cost:
    cpu: float  # seconds, of the process and its children
    wall: float
    memory: float  # MB, of the largest of them


def measure(command: list[str | Path]) -> Cost:
    started = time.perf_counter()
    process = subprocess.Popen(
        command, env=os.environ | {"OMP_THREAD_LIMIT": "1"}, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
    )
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        raise SystemExit(f"{command[0]} failed with exit code {process.returncode}")
    return Cost(usage.ru_utime + usage.ru_stime, time.perf_counter() - started, usage.ru_maxrss / 1024)


def edms_ocr(files: list[Path], out: Path, jobs: int = 1) -> Cost:
    program = shutil.which("edms", path=Path(sys.executable).parent) or "edms"
    return measure([program, "ocr", *files, "--out", out, "--jobs", str(jobs)])
