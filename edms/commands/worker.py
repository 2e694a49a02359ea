import argparse
import signal
import time
from contextlib import suppress

from edms.commands import explaining_errors, is_migrated, start_django


@explaining_errors
def main(argv: list[str]) -> int:
    parser = argparse.ArgumentParser(
        prog="edms worker", description="Run jobs for an installation whose database and files this machine shares."
    )
    parser.add_argument("--processes", type=int, default=1, metavar="N", help="jobs run at once (default: 1)")
    processes = parser.parse_args(argv).processes
    if processes < 1:
        parser.error("--processes must be at least 1")
    start_django()
    from edms.operations.health import require_shared_storage
    from edms.operations.supervisor import running_workers

    signal.signal(signal.SIGTERM, signal.default_int_handler)
    with suppress(KeyboardInterrupt):
        if not is_migrated():
            print("Waiting for `edms serve` to bring the database up to date.", flush=True)
            while not is_migrated():
                time.sleep(2)
        require_shared_storage()
        with running_workers(processes):
            print(f"Running jobs, {processes} at once. Press Ctrl-C to stop.", flush=True)
            while True:
                time.sleep(1)
    return 0
