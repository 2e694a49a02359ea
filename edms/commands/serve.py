import argparse
import os
import signal
import socket
import sys

import waitress
from django.conf import settings
from django.core.management import call_command

from edms.commands import start_django
from edms.commands.workers import running_workers

EVERY_ADDRESS = ("0.0.0.0", "::")


def parse(argv: list[str]) -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="edms serve", description="Run the site and its workers.")
    parser.add_argument("--demo", action="store_true", help="fill an empty installation with a sample organisation")
    parser.add_argument("--host", default="127.0.0.1", help="the address to listen on (default: %(default)s)")
    parser.add_argument("--port", type=int, default=8000, help="0 takes any free port (default: %(default)s)")
    options = parser.parse_args(argv)
    if not 0 <= options.port <= 65535:
        parser.error("--port must be between 0 and 65535")
    return options


def prepare(address: str, demo: bool) -> list[str]:
    """Bring the installation up to date, and return what to tell its owner."""
    from edms.accounts import first_admin
    from edms.demo import install_demo
    from edms.documents import reading

    call_command("migrate", interactive=False, verbosity=0)
    reading.resume()
    lines = [f"EDMS is running at {address}/", f"Its data is in {settings.EDMS_HOME}"]
    if demo:
        lines += ["", *install_demo()]
    if first_admin.is_needed():
        lines += ["", "Create the administrator at this one-time link:", f"  {address}{first_admin.link()}"]
    return [*lines, "", "Press Ctrl-C to stop."]


def main(argv: list[str]) -> int:
    options = parse(argv)
    is_ipv6 = ":" in options.host
    try:
        family = socket.AF_INET6 if is_ipv6 else socket.AF_INET
        listener = socket.create_server((options.host, options.port), family=family)
    except OSError as error:
        cause = f"cannot listen on {options.host}:{options.port}: {error.strerror}"
        print(f"edms serve: {cause}\nIs EDMS running already? --port chooses another port.", file=sys.stderr)
        return 1
    host = "localhost" if options.host in EVERY_ADDRESS else f"[{options.host}]" if is_ipv6 else options.host
    os.environ["EDMS_HOSTS"] = f"{os.environ.get('EDMS_HOSTS', '')},{host},{socket.gethostname()}"
    try:
        start_django()
    except OSError as error:
        print(f"edms serve: cannot use the data folder: {error}\nEDMS_HOME names another.", file=sys.stderr)
        return 1
    from edms.wsgi import application

    signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        lines = prepare(f"http://{host}:{listener.getsockname()[1]}", options.demo)
        with running_workers():
            print("\n".join(lines), flush=True)
            waitress.serve(application, sockets=[listener], threads=8, ident="edms")
    except KeyboardInterrupt:
        pass
    return 0
